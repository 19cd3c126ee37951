# The rules. They run inside the output folder, on cases that girdercheck.workflow.staging has put there.

from girdercheck.workflow import dag


wildcard_constraints:
    case=dag.CASE_PATTERN,
    model="shell|solid",
    companion="equivalent|single_cell",


rule all:
    default_target: True
    input:
        dag.targets,


rule resolve:
    input:
        given="{case}/given.json",
        code=dag.code("resolve"),
    output:
        chosen="{case}/chosen.json",
        sizing="{case}/sizing.json",
    log:
        "{case}/logs/resolve.log",
    priority: 2
    threads: dag.threads_for
    resources:
        mem_mb=dag.memory_mb,
    run:
        dag.launch("resolve", wildcards.case, log, threads)


rule solve:
    input:
        subject=dag.subject,
        code=dag.code("solve"),
    output:
        result="{case}/{model}.json",
    log:
        "{case}/logs/{model}.log",
    priority: 1
    threads: dag.threads_for
    resources:
        mem_mb=dag.memory_mb,
    run:
        dag.launch("solve", wildcards.case, log, threads, wildcards.model, dag.with_fields(wildcards))


rule companion:
    input:
        subject=dag.subject,
        code=dag.code("resolve"),
    output:
        result="{case}/{companion}.json",
    log:
        "{case}/logs/{companion}.log",
    resources:
        mem_mb=dag.memory_mb,
    params:
        model=dag.first_model,
    run:
        dag.launch("companion", wildcards.case, log, threads, wildcards.companion, params.model)


rule compare:
    input:
        case="{case}/case.json",
        subject=dag.subject,
        solutions=dag.solutions,
        code=dag.code("compare"),
    output:
        analytic="{case}/analytic.json",
        summary="{case}/summary.json",
    log:
        "{case}/logs/compare.log",
    priority: 3
    resources:
        mem_mb=1000,
    run:
        dag.launch("compare", wildcards.case, log, threads)


rule pictures:
    input:
        solutions=dag.solutions,
        code=dag.code("pictures"),
    output:
        listing="{case}/pictures.json",
    log:
        "{case}/logs/pictures.log",
    resources:
        mem_mb=2000,
    run:
        dag.launch("pictures", wildcards.case, log, threads)


rule report:
    input:
        summary="{case}/summary.json",
        pictures=dag.pictures,
        code=dag.code("report"),
    output:
        html="{case}/report.html",
        pdf="{case}/report.pdf",
    log:
        "{case}/logs/report.log",
    priority: 3
    resources:
        mem_mb=1000,
    run:
        dag.launch("report", wildcards.case, log, threads)


rule claims:
    input:
        summaries=dag.summaries,
        code=dag.code("claims"),
    output:
        ledger="claims.json",
        page="claims.html",
    log:
        ".girdercheck/claims.log",
    resources:
        mem_mb=1000,
    run:
        dag.launch("claims", ".", log, threads)


rule index:
    input:
        summaries=dag.summaries,
        reports=dag.reports,
        ledger=dag.ledger,
        code=dag.code("report"),
    output:
        page="index.html",
        workbook="results.xlsx",
    log:
        ".girdercheck/index.log",
    resources:
        mem_mb=1000,
    run:
        dag.launch("index", ".", log, threads)
