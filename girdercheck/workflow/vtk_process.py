"""The 3-D pictures in a process of their own, since VTK takes its whole process down when it cannot draw."""

import signal
import subprocess
import sys
from multiprocessing import get_context
from multiprocessing.connection import Connection
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from boxgirder.schema.case import Case

_NO_OPENGL = "Install an OpenGL library (Debian, Ubuntu: apt install libosmesa6) and run again."
_EMPTY_SCENE = "import pyvista; pyvista.Plotter(off_screen=True).screenshot(return_img=True)"
_LONGEST_CAUSE = 500


def _draw(folder: Path, case: "Case", errors: Connection) -> None:
    try:
        from girdercheck.report.views_3d import draw_all

        draw_all(folder, case)
    except Exception as error:
        errors.send(f"{type(error).__name__}: {error}"[:_LONGEST_CAUSE])
        raise


def _cause(status: int, errors: Connection) -> str:
    if status == -signal.SIGKILL:
        return "Their process was killed, perhaps for lack of memory. Run again."
    if status > 0:
        return f"{errors.recv() if errors.poll() else f'Status {status}'} (see logs/pictures.log)."
    if subprocess.run([sys.executable, "-P", "-c", _EMPTY_SCENE], capture_output=True, check=False).returncode < 0:
        return _NO_OPENGL
    return f"VTK crashed with signal {-status}, though it can draw here (see logs/pictures.log)."


def draw_pictures(folder: Path, case: "Case") -> str:
    """Why they could not be drawn; empty if they were."""
    context = get_context("fork")
    errors, sending = context.Pipe(duplex=False)
    process = context.Process(target=_draw, args=(folder, case, sending))
    process.start()
    process.join()
    return f"The 3-D pictures could not be drawn. {_cause(process.exitcode, errors)}" if process.exitcode else ""
