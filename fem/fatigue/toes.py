"""Every place at which FE reads a stress for fatigue: the toes and throats of all welds, and all cut edges."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, product

from fem.fatigue.crosswise import beside_a_butt_joint, crop, round_a_diaphragm
from fem.fatigue.cut_edges import along_free_edges, round_an_opening
from fem.fatigue.lengthwise import along_a_weld, in_a_welded_rail, on_a_free_edge, under_loads
from fem.fatigue.readings import Toe
from fem.search.singular import bare_kinks
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.weld_lines import FREE_EDGES, RIMS, Joint, Seam, cut_edges_of, seams_of, touches
from girdermodel.loading.loads import Pressure, bends_its_fillets, on_the_flange
from girdermodel.loading.moving_loads import panel_centres
from girdermodel.verification.verification import Survey

BESIDE_A_LINE = 1 / 8  # of the section's height, from a diaphragm, support or kink


def lines_across(girder: Girder) -> list[float]:
    """The x of every end, support, kink and diaphragm."""
    return sorted({*kinks(girder), *girder.held_at, *(plate.x for plate in transverse_plates(girder))})


def _close_beside(girder: Girder, line: float) -> list[float]:
    """As near to a line as a weld along the girder can be read."""
    plate = next((plate for plate in transverse_plates(girder) if plate.x == line), None)
    before, after = plate.faces(girder.length) if plate else (line, line)
    clear = crop(girder, girder.section.thickest_web)
    return [round(x, 1) for x in (before - clear, after + clear) if 0 < x < girder.length]


def _pressed_stations(girder: Girder) -> dict[float, set[str]]:
    """Where no load but a pad or a bare kink presses a flange onto its webs, with the `edge` of those welds."""
    found = {x: {"start"} for pad in (girder.held_at if girder.bearing else ()) for x in _close_beside(girder, pad)}
    return found | {x: {"start", "end"} for kink in bare_kinks(girder) for x in _close_beside(girder, kink)}


def stations_of(survey: Survey) -> list[float]:
    """Where the welds and edges along the girder are read. They keep clear of lines, unless a load stands on one."""
    girder = survey.girder
    lines, clear = lines_across(girder), BESIDE_A_LINE * girder.section.height
    loaded = [patch.x for patch in survey.fixed_patches]
    places = [*panel_centres(girder), *(x + side * clear for x in lines for side in (-1, 1)), *loaded]
    places += [(a + b) / 2 for a, b in pairwise(lines)]
    kept = {
        round(float(x), 1) for x in places if 0 < x < girder.length and min(abs(x - line) for line in lines) > clear / 2
    }
    short = [patch.x for patch in survey.fixed_patches if patch.along < girder.section.height]
    under_a_load = (line for line in lines if any(abs(x - line) <= clear / 2 for x in short))
    return sorted(kept.union(_pressed_stations(girder), *(_close_beside(girder, line) for line in under_a_load)))


def _lengthwise(
    girder: Girder,
    seam: Seam,
    stations: Sequence[float],
    patches: Sequence[Pressure],
    pressed: Mapping[float, set[str]],
) -> Iterator[Toe]:
    # Where the loads stand on the web, the formulas know what its fillets carry.
    is_bent, is_a_webs = bends_its_fillets(girder, seam, patches), seam.joint is Joint.WEB and seam.has_fillets
    for x in stations:
        section = section_at(girder, x)
        if seam.edge:
            yield from along_a_weld(seam, section, x, is_bent or (is_a_webs and seam.edge in pressed.get(x, ())))
            yield from in_a_welded_rail(seam, section, x) if seam.joint is Joint.RAIL else ()
        elif seam.joint is Joint.EDGE:
            yield from on_a_free_edge(girder, seam, section.named(seam.plates[0]), x)
        else:
            yield from under_loads(girder, seam, x, patches)


def _crosswise(girder: Girder, seam: Seam, patches: Sequence[Pressure]) -> Iterator[Toe]:
    diaphragms = {plate.x: plate for plate in transverse_plates(girder)}
    for x, name in product(seam.places, seam.plates):
        if seam.joint is Joint.BUTT:
            yield from beside_a_butt_joint(girder, seam, x, name)
            continue
        near = [patch for patch in patches if abs(patch.x - x) < patch.along / 2 + girder.section.height]
        ys = {on_the_flange(girder, patch).y for patch in near}
        if seam.name == RIMS:
            yield from round_an_opening(girder, seam, diaphragms[x], sorted(ys))
        elif seam.name == FREE_EDGES:
            yield from along_free_edges(girder, seam, diaphragms[x], sorted(ys))
        elif touches(girder, diaphragms[x], name):
            yield from round_a_diaphragm(girder, seam, diaphragms[x], name, near)


def toes_of(survey: Survey) -> list[Toe]:
    """Those of one weld or edge follow each other."""
    girder, stations, found = survey.girder, stations_of(survey), list[Toe]()
    tracks = [replace(wheel, along=girder.length) for wheel in survey.sample_wheels]
    patches, pressed = [*survey.fixed_patches, *tracks], _pressed_stations(girder)
    for seam in (*seams_of(girder), *cut_edges_of(girder)):
        found += (
            _crosswise(girder, seam, patches) if seam.places else _lengthwise(girder, seam, stations, patches, pressed)
        )
    return found
