"""What arguments for Snakemake mean, as Snakemake itself reads them."""

import os
from argparse import Namespace
from collections.abc import Sequence
from contextlib import redirect_stderr
from io import StringIO

from fem.computing.machine import shared_memory
from girdercheck.workflow.dag import MOST_MB, RETRIES

# With any of these Snakemake runs no job.
_LOOKING_OPTIONS = (
    *("dryrun", "lint", "summary", "detailed_summary", "dag", "rulegraph", "filegraph", "d3dag", "print_compilation"),
    *("list_rules", "list_target_rules", "list_changes", "list_input_changes", "list_params_changes"),
    *("list_untracked", "list_conda_envs", "containerize", "generate_unit_tests", "archive", "unlock"),
    *("cleanup_metadata", "cleanup_shadow", "conda_cleanup_envs", "conda_create_envs_only", "container_cleanup_images"),
)
_EXECUTORS_HERE = (None, "local", "dryrun")


def only_looks(arguments: Sequence[str]) -> bool:
    """Whether Snakemake would run no job. Arguments that it does not know end the program, with its message."""
    if not arguments:
        return False
    from snakemake.cli import get_argument_parser

    parser = get_argument_parser()
    given = vars(parser.parse_args(list(arguments)))
    if given["touch"] or given["executor"] == "touch":
        parser.exit(2, "--touch is refused: it would pass old results for those of the present input\n")
    only_reports = given.get("report") and not given.get("report_after_run")
    return bool(only_reports) or any(given.get(option) for option in _LOOKING_OPTIONS)


def settings_of(arguments: Sequence[str]) -> Namespace:
    """Return Snakemake's settings for these arguments, with what its profiles add.

    Its messages are held back here, since Snakemake reads the same arguments again when it runs.
    """
    from snakemake.cli import parse_args

    try:
        with redirect_stderr(StringIO()) as said:
            settings: Namespace = parse_args(list(arguments))[1]
    except SystemExit as end:
        raise SystemExit(said.getvalue() if end.code else 0) from None
    return settings


def runs_here(settings: Namespace) -> bool:
    """Whether the jobs run on this machine, and not on a cluster."""
    return settings.executor in _EXECUTORS_HERE


def share_out_memory(settings: Namespace) -> None:
    """Tell the rules how much memory all jobs may take together, unless the user has said.

    On a cluster, tell them the number of retries instead.
    """
    if not runs_here(settings):
        os.environ[RETRIES] = str(settings.retries)
    elif not {"mem_mb", "mem"} & set(settings.resources or ()):
        os.environ.setdefault(MOST_MB, str(int(1000 * shared_memory())))
