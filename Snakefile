# Turns every case under cases/ into results/. Other folders: snakemake --config cases=DIR results=DIR

from pathlib import Path

from girdercheck.workflow.project import stage_project
from girdercheck.workflow.runner import RULES

CASES, RESULTS = (Path(workflow.basedir, config.get(name, name)) for name in ("cases", "results"))
HELD = stage_project(CASES, RESULTS) if workflow.is_main_process else None


workdir: str(RESULTS)


include: str(RULES)


rule results:
    default_target: True
    input:
        rules.all.input,
