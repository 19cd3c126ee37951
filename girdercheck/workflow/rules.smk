# The rules. They run inside the output folder, on the inputs that girdercheck.workflow.staging has put there.
# Each names all that it reads and writes, and Snakemake alone decides from that what is out of date.

from girdercheck.workflow import dag, launching


wildcard_constraints:
    case=dag.CASE_PATTERN,


onstart:
    launching.start_servers()
    dag.set_aside_outdated(workflow.dag)


rule all:
    default_target: True
    input:
        dag.targets,


rule resolve:
    input:
        given=dag.given,
        code=dag.stamp("resolve"),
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
            code=dag.stamp("solve"),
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
            given=dag.given_digest,
            suffixes=variant.suffixes,
        run:
            launching.launch("solve", wildcards.case, log, threads, resources, wildcards.model, *params.suffixes)


rule collapse:
    input:
        subject=dag.subject,
        code=dag.stamp("solve"),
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
        given=dag.given_digest,
    run:
        launching.launch("collapse", wildcards.case, log, threads, resources)


for companion, suffixes in dag.COMPANION_SUFFIXES.items():

    rule:
        name:
            f"companion_{companion}"
        input:
            subject=dag.subject,
            code=dag.stamp("resolve"),
        output:
            multiext("{case}/{companion}", *suffixes),
        log:
            "{case}/logs/{companion}.log",
        wildcard_constraints:
            companion=companion,
        resources:
            mem_mb=dag.memory_mb,
            retry_follows=dag.retry_follows,
        params:
            given=dag.given_digest,
            model=dag.first_model,
            suffixes=suffixes,
        run:
            arguments = wildcards.companion, params.model, *params.suffixes
            launching.launch("companion", wildcards.case, log, threads, resources, *arguments)


rule compare:
    input:
        case=dag.whole_case,
        sizing=dag.sizing,
        solutions=dag.solutions,
        code=dag.stamp("compare"),
    output:
        analytic="{case}/analytic.json",
        summary="{case}/summary.json",
    log:
        "{case}/logs/compare.log",
    priority: 3
    resources:
        mem_mb=dag.growing_mb(1000),
    params:
        fingerprint=dag.fingerprint,
        companions=dag.companions,
    run:
        launching.launch("compare", wildcards.case, log, threads, resources, *params.companions)


rule pictures:
    input:
        case=dag.whole_case,
        fields=dag.fe_files,
        code=dag.stamp("pictures"),
    output:
        listing="{case}/pictures.json",
        images=directory("{case}/.pictures"),
    log:
        "{case}/logs/pictures.log",
    resources:
        mem_mb=dag.growing_mb(2000),
    run:
        launching.launch("pictures", wildcards.case, log, threads, resources)


rule report:
    input:
        summary="{case}/summary.json",
        analytic="{case}/analytic.json",
        fields=dag.fe_files,
        pictures=dag.pictures,
        code=dag.stamp("report"),
    output:
        html="{case}/report.html",
        pdf="{case}/report.pdf",
        figures=directory("{case}/figures"),
    log:
        "{case}/logs/report.log",
    priority: 3
    threads: dag.spare_threads
    resources:
        mem_mb=dag.growing_mb(1000),
    run:
        launching.launch("report", wildcards.case, log, threads, resources)


rule claims:
    input:
        summaries=dag.summaries,
        reports=dag.reports,
        code=dag.stamp("claims"),
    output:
        ledger="claims.json",
        page="claims.html",
    log:
        ".girdercheck/claims.log",
    resources:
        mem_mb=1000,
    run:
        launching.launch("claims", ".", log, threads, resources)


rule index:
    input:
        summaries=dag.summaries,
        reports=dag.reports,
        ledger=dag.ledger,
        designs=dag.stamp("designs"),
        code=dag.stamp("report"),
    output:
        page="index.html",
        workbook="results.xlsx",
    log:
        ".girdercheck/index.log",
    resources:
        mem_mb=1000,
    run:
        launching.launch("index", ".", log, threads, resources)
