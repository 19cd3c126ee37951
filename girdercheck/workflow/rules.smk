# The rules. They run inside the output folder, on the inputs that girdercheck.workflow.staging has put there.
# Each names all that it reads and writes, and Snakemake alone decides from that what is out of date.

from girdercheck.workflow import dag, launching


wildcard_constraints:
    case=dag.CASE_PATTERN,


if dag.memory_budget_mb():
    workflow.register_resource("mem_mb", dag.memory_budget_mb())


onstart:
    launching.begin(workflow.dag)


onsuccess:
    launching.dismiss_workers()


onerror:
    launching.index_what_there_is()
    launching.dismiss_workers()


rule all:
    default_target: True
    input:
        dag.targets,


rule resolve:
    input:
        given=dag.given,
    output:
        chosen="{case}/chosen.json",
        sizing="{case}/sizing.json",
    log:
        "{case}/logs/resolve.log",
    priority: 2
    threads: dag.threads_for
    resources:
        mem_mb=dag.memory_mb,
        retry_follows=dag.retry_follows,
    params:
        code=dag.code("resolve"),
        memory=dag.memory_granted,
        given=dag.given_digest,
    run:
        launching.launch("resolve", wildcards.case, log, threads, resources)


# What a solve writes depends on its case, so there is one rule for each set of files.
for variant in dag.solve_variants():

    rule:
        name:
            variant.rule_name
        input:
            subject=dag.subject,
        output:
            multiext("{case}/{model}", *variant.suffixes),
        log:
            "{case}/logs/{model}.log",
        wildcard_constraints:
            case=variant.case_pattern,
            model=variant.model,
        priority: 1
        threads: dag.threads_for
        resources:
            mem_mb=dag.memory_mb,
            retry_follows=dag.retry_follows,
        params:
            code=dag.code("solve"),
            memory=dag.memory_granted,
            given=dag.given_digest,
            suffixes=variant.suffixes,
        run:
            launching.launch("solve", wildcards.case, log, threads, resources, wildcards.model, *params.suffixes)


rule collapse:
    input:
        subject=dag.subject,
    output:
        loads="{case}/{model}.json",
        shape="{case}/{model}.vtu",
    log:
        "{case}/logs/{model}.log",
    wildcard_constraints:
        model="collapse",
    threads: dag.threads_for
    resources:
        mem_mb=dag.memory_mb,
        retry_follows=dag.retry_follows,
    params:
        code=dag.code("solve"),
        memory=dag.memory_granted,
        given=dag.given_digest,
    run:
        launching.launch("collapse", wildcards.case, log, threads, resources)


for reference_girder, suffixes in dag.REFERENCE_GIRDER_SUFFIXES.items():

    rule:
        name:
            f"reference_{reference_girder}"
        input:
            subject=dag.subject,
        output:
            multiext("{case}/{reference_girder}", *suffixes),
        log:
            "{case}/logs/{reference_girder}.log",
        wildcard_constraints:
            reference_girder=reference_girder,
        resources:
            mem_mb=dag.memory_mb,
            retry_follows=dag.retry_follows,
        params:
            code=dag.code("resolve"),
            memory=dag.memory_granted,
            given=dag.given_digest,
            model=dag.first_model,
            suffixes=suffixes,
        run:
            arguments = wildcards.reference_girder, params.model, *params.suffixes
            launching.launch("reference_girder", wildcards.case, log, threads, resources, *arguments)


rule compare:
    input:
        case=dag.whole_case,
        sizing=dag.sizing,
        solutions=dag.solutions,
    output:
        analytic="{case}/analytic.json",
        summary="{case}/summary.json",
    log:
        "{case}/logs/compare.log",
    priority: 3
    resources:
        mem_mb=dag.growing_mb(1000),
    params:
        code=dag.code("compare"),
        fingerprint=dag.fingerprint,
        reference_girders=dag.reference_girders,
    run:
        launching.launch("compare", wildcards.case, log, threads, resources, *params.reference_girders)


rule pictures:
    input:
        case=dag.whole_case,
        fields=dag.fe_files,
    output:
        listing="{case}/pictures.json",
        images=directory("{case}/.pictures"),
    log:
        "{case}/logs/pictures.log",
    resources:
        mem_mb=dag.growing_mb(2000),
    params:
        code=dag.code("pictures"),
        case=dag.case_digest,
    run:
        launching.launch("pictures", wildcards.case, log, threads, resources)


rule report:
    input:
        summary="{case}/summary.json",
        analytic="{case}/analytic.json",
        fields=dag.fe_files,
        pictures=dag.pictures,
    output:
        html="{case}/report.html",
        pdf="{case}/report.pdf",
        drawing="{case}/figures/girder.svg",
    log:
        "{case}/logs/report.log",
    priority: 3
    resources:
        mem_mb=dag.growing_mb(1000),
    params:
        code=dag.code("report"),
    run:
        launching.launch("report", wildcards.case, log, threads, resources)


rule claims:
    input:
        summaries=dag.summaries,
        reports=dag.reports,
    output:
        ledger="claims.json",
        page="claims.html",
    log:
        ".girdercheck/logs/claims.log",
    resources:
        mem_mb=1000,
    params:
        code=dag.code("claims"),
    run:
        launching.launch("claims", "", log, threads, resources)


rule index:
    input:
        summaries=dag.summaries,
        reports=dag.reports,
        ledger=dag.ledger,
        designs=dag.designs,
    output:
        page="index.html",
        # Snakemake would delete it first, with any notes that were saved into it during the run.
        workbook=update("results.xlsx"),
    log:
        ".girdercheck/logs/index.log",
    resources:
        mem_mb=1000,
    params:
        code=dag.code("report"),
    run:
        launching.launch("index", "", log, threads, resources)
