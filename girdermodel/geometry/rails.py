"""Where a rail lies, and what it bears on."""

from girdermodel.description.girder import Girder


def rail_y(girder: Girder) -> float:
    """Return the y of the rail's centre line, in mm."""
    assert girder.rail is not None
    return girder.section.spacing / 2 if girder.rail.y == "over_web" else girder.rail.y


def web_under_rail(girder: Girder) -> float | None:
    """Return the y of the web that lies under the middle half of the rail's foot; None if no web does."""
    assert girder.rail is not None
    y = rail_y(girder)
    half = girder.section.spacing / 2
    web = half if y >= 0 else -half
    return web if abs(web - y) <= girder.rail.foot / 4 else None


def rail_seat(girder: Girder) -> tuple[float, float]:
    """Return the y and the width, in mm, of the strip of flange that a clipped rail presses on.

    Its stiff foot bears on a web under it, at 45° through the flange. Otherwise it is taken to press evenly.
    """
    assert girder.rail is not None
    web = web_under_rail(girder)
    section = girder.section
    if web is None:
        return rail_y(girder), girder.rail.foot
    return web, min(min(section.webs) + 2 * section.top_flange, girder.rail.foot / 2)
