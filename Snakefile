# Turns every case under cases/ into results/. Other folders: snakemake --config cases=DIR results=DIR

import sys
from pathlib import Path

from girdercheck.workflow.arguments import settings_of, share_out_memory
from girdercheck.workflow.project import stage_project
from girdercheck.workflow.runner import RULES

CASES, RESULTS = (Path(workflow.basedir, config.get(name, name)) for name in ("cases", "results"))
if workflow.is_main_process:
    HELD = stage_project(CASES, RESULTS)
    share_out_memory(settings_of(sys.argv[1:]))


workdir: str(RESULTS)


include: str(RULES)


rule results:
    default_target: True
    input:
        rules.all.input,
