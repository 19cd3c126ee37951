"""The command line.

Exit status: 0 all is well, 1 the design does not pass or the models do not agree, 2 bad input, 3 could not compute.
"""

import json
import signal
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from girdercheck.api import chosen_models, load_case
from girdercheck.input.text import checked_encoding
from girdercheck.report.units import Units
from girdercheck.store.fingerprints import versions
from girdercheck.terminal import streams
from girdercheck.terminal.outcomes import show_outcomes
from girdercheck.terminal.screen import say
from girdercheck.workflow.arguments import only_looks
from girdercheck.workflow.runner import Options, rehearse, run_entries, withdraw
from girdercheck.workflow.staging import entries_of, remarks_on
from girdermodel.errors import ComputeError, Fault, InputError

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
_HERE = Path(__file__).parent

Out = Annotated[Path, typer.Option(help="The folder for results.")]
Encoding = Annotated[str | None, typer.Option(help="Of input that is not Unicode, such as cp1251. Default: detected.")]
Cores = Annotated[int | None, typer.Option(min=1, help="Default: all.")]


class Kind(StrEnum):
    """The starter cases that `new` can write."""

    CRANE = "crane"
    SINGLE_GIRDER = "single-girder"
    RUNWAY = "runway"
    MULTICELL = "multicell"
    TAPERED = "tapered"
    CFRP = "cfrp"


class Concern(StrEnum):
    """The verdicts that may set exit status 1."""

    DESIGN = "design"
    AGREEMENT = "agreement"
    EITHER = "either"


class UnitSystem(StrEnum):
    """The units of the report and the terminal."""

    SI = "si"
    US = "us"


class FeModel(StrEnum):
    """The FE models that `export` can write."""

    SHELL = "shell"
    SOLID = "solid"


@app.callback(invoke_without_command=True)
def options(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    """Check and size steel crane girders, by formulas and by finite elements."""
    if version:
        print(f"girdercheck {versions()['girdercheck']}")


def _usable(out: Path) -> Path:
    if out.exists() and not out.is_dir():
        raise InputError([Fault(("--out",), f"{out} is a file: name a folder")])
    return out


def _files_and_extra_options(arguments: list[Path]) -> tuple[list[Path], list[str]]:
    """Split the arguments at the first option after '--'. Options are taken as typed, since a Path would tidy them."""
    for index, path in enumerate(arguments):
        if str(path).startswith("-") and not path.exists():
            return arguments[:index], sys.argv[len(sys.argv) - len(arguments) + index :]
    return arguments, []


def _passed_on(executor: str | None, profile: str | None, jobs: int | None, extra: list[str]) -> list[str]:
    """Return the arguments for Snakemake. A profile is a folder, or the name of one that is shipped."""
    if profile:
        shipped = _HERE / "profiles" / profile
        profile = str(next((path.resolve() for path in (Path(profile), shipped) if path.is_dir()), profile))
    named = {"--executor": executor, "--profile": profile, "--jobs": jobs}
    return [word for flag, value in named.items() if value for word in (flag, str(value))] + extra


@app.command()
def run(
    cases: Annotated[list[Path], typer.Argument(help="Case files (.yaml) or tables of designs (.xlsx, .csv).")],
    out: Out = Path("results"),
    models: Annotated[str | None, typer.Option(help="Any of analytic,shell,solid. Overrides the file.")] = None,
    cores: Cores = None,
    base: Annotated[Path | None, typer.Option(help="A case that each row of a table starts from.")] = None,
    executor: Annotated[str | None, typer.Option(help="A Snakemake executor plugin.")] = None,
    profile: Annotated[str | None, typer.Option(help="A Snakemake profile: a folder, or 'slurm'.")] = None,
    jobs: Annotated[int | None, typer.Option(min=1, help="The most jobs on a cluster at once.")] = None,
    fail_on: Annotated[
        Concern, typer.Option(case_sensitive=False, help="Which verdict sets exit status 1.")
    ] = Concern.EITHER,
    units: Annotated[
        UnitSystem, typer.Option(case_sensitive=False, help="Of the report and the terminal: 'us' is in, kip and ksi.")
    ] = UnitSystem.SI,
    encoding: Encoding = None,
    in_full: Annotated[
        bool, typer.Option("--all", help="Print every check and compared quantity, each with its key in summary.json.")
    ] = False,
) -> None:
    """Check designs and write their reports. Options after '--' go to Snakemake."""
    files, extra = _files_and_extra_options(cases)
    chosen = chosen_models(models)
    entries = entries_of(files, base, checked_encoding(encoding))
    faults = [fault for entry in entries for fault in entry.design.faults]
    passed_on = _passed_on(executor, profile, jobs, extra)
    remarks = remarks_on(entries)
    if not any(entry.design.case for entry in entries):
        say(remarks)
        try:
            if not only_looks(passed_on):
                withdraw(entries, Options(out))
        except InputError as error:
            faults += error.faults
        raise InputError(faults or [Fault((), "name at least one case file")])
    if only_looks(passed_on):
        streams.echo(rehearse(entries, Options(_usable(out), chosen, cores, passed_on, units=units)))
        say(remarks)
        if faults:
            raise InputError(faults)
        return
    with streams.progress_display() as progress:
        if faults:
            faulty = sum(bool(entry.design.faults) for entry in entries)
            progress(f"{faulty} of {len(entries)} designs have bad input, listed at the end")
        outcomes, problem = run_entries(
            entries, Options(_usable(out), chosen, cores, passed_on, False, progress, units)
        )
    show_outcomes(outcomes, remarks, Units(units.value), in_full)
    if problem:
        raise ComputeError(problem)
    raise typer.Exit(max(outcome.status(fail_on.value) for outcome in outcomes))


@app.command()
def new(kind: Annotated[Kind, typer.Argument(case_sensitive=False)], file: Path) -> None:
    """Write a commented case to start from."""
    if file.exists():
        raise InputError([Fault((), "already exists: choose another name", str(file))])
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes((_HERE / "starters" / f"{kind}.yaml").read_bytes())
    say([f"Wrote {file}. Edit it, then pass it to 'girdercheck run'."])


@app.command()
def reproduce(out: Out = Path("results"), cores: Cores = None) -> None:
    """Recompute the five papers' claims. Exits 0 if each gets the verdict on record for it."""
    from girdercheck.claims import paper_cases
    from girdercheck.claims.record import changed_verdicts, tally

    with streams.progress_display() as progress:
        outcomes, problem = run_entries(
            entries_of(paper_cases()), Options(_usable(out), cores=cores, claims=True, progress=progress)
        )
    if problems := [text for text in (problem, *(outcome.problem for outcome in outcomes)) if text]:
        raise ComputeError("\n".join(problems))
    claims = json.loads((out / "claims.json").read_bytes())
    changed = changed_verdicts(claims)
    say([*tally(claims), *changed, f"Ledger: {out / 'claims.html'}"])
    raise typer.Exit(bool(changed))


@app.command()
def export(
    case: Path,
    to: Annotated[Path, typer.Option(help="The .inp file to write.")],
    model: Annotated[FeModel, typer.Option(case_sensitive=False)] = FeModel.SHELL,
    encoding: Encoding = None,
    linear: Annotated[bool, typer.Option("--linear", help="The linear steps, though the case has collapse.")] = False,
    finer: Annotated[int, typer.Option(min=0, max=5, help="With collapse: so many meshes finer.")] = 0,
) -> None:
    """Write the finest mesh and all its steps as a deck for CalculiX; with collapse, the imperfect girder."""
    from girdercheck.export import export_deck

    with streams.progress_display() as progress:
        export_deck(load_case(case, encoding=encoding), model, to, progress, linear, finer)
    say([f"Wrote {to}. Run it in its folder with: ccx {to.stem}"])


@app.command()
def schema() -> None:
    """Print the JSON Schema of case files, for editors."""
    from girdercheck.input.reference import json_schema

    print(json.dumps(json_schema(), indent=1))


def main() -> None:
    """Run the command line, and turn each error into its message and exit status."""
    streams.spell_out_what_the_output_cannot_hold()
    streams.show_notices()
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # so that a run stops its jobs first
    try:
        app()
    except InputError as error:
        streams.complain(str(error))
        sys.exit(2)
    except (ComputeError, OSError, MemoryError) as error:
        streams.complain(f"could not compute: {error}")
        sys.exit(3)
