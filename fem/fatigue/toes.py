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
from girdermodel.geometry.weld_lines import Joint, WeldLine, cut_edges_of, touches, weld_lines_of
from girdermodel.loading.loads import Pressure, bends_its_fillets, on_the_flange
from girdermodel.loading.moving_loads import panel_centres
from girdermodel.verification.verification import Verification

BESIDE_A_LINE = 1 / 8  # of the section's height, from a diaphragm, support or kink


def lines_across(girder: Girder) -> list[float]:
    """Return the x of every end, support, kink and diaphragm, ascending."""
    return sorted({*kinks(girder), *girder.held_at, *(plate.x for plate in transverse_plates(girder))})


def _close_beside(girder: Girder, line: float) -> list[float]:
    """Return the x nearest to a line, on either side, at which a weld along the girder can be read."""
    plate = next((plate for plate in transverse_plates(girder) if plate.x == line), None)
    before, after = plate.faces(girder.length) if plate else (line, line)
    clear = crop(girder, girder.section.thickest_web)
    return [round(x, 1) for x in (before - clear, after + clear) if 0 < x < girder.length]


def _pressed_stations(girder: Girder) -> dict[float, set[str]]:
    """Return the x at which a pad or a bare kink presses a flange onto its webs, with the `edge` of those welds."""
    pads = girder.held_at if girder.bearing else ()
    at_pads = {x: {"start"} for pad in pads for x in _close_beside(girder, pad)}
    at_kinks = {x: {"start", "end"} for kink in bare_kinks(girder) for x in _close_beside(girder, kink)}
    return at_pads | at_kinks


def stations_of(verification: Verification) -> list[float]:
    """Return the x at which the welds and edges along the girder are read, ascending.

    They lie in each panel's middle, beside each line across the girder, and under each fixed load. They keep clear of
    those lines, unless a short load stands on one.
    """
    girder = verification.girder
    lines = lines_across(girder)
    clear = BESIDE_A_LINE * girder.section.height
    loaded = [patch.x for patch in verification.fixed_patches]
    places = [*panel_centres(girder), *(x + side * clear for x in lines for side in (-1, 1)), *loaded]
    places += [(start + end) / 2 for start, end in pairwise(lines)]
    kept = {
        round(float(x), 1) for x in places if 0 < x < girder.length and min(abs(x - line) for line in lines) > clear / 2
    }
    short_loads = [patch.x for patch in verification.fixed_patches if patch.along < girder.section.height]
    under_a_load = (line for line in lines if any(abs(x - line) <= clear / 2 for x in short_loads))
    return sorted(kept.union(_pressed_stations(girder), *(_close_beside(girder, line) for line in under_a_load)))


def _lengthwise(
    girder: Girder,
    weld: WeldLine,
    stations: Sequence[float],
    patches: Sequence[Pressure],
    pressed: Mapping[float, set[str]],
) -> Iterator[Toe]:
    """Yield the readings of one weld or edge along the girder, at every station."""
    # Where the loads stand on the web, the formulas know what its fillets carry.
    is_bent = bends_its_fillets(girder, weld, patches)
    is_a_web_fillet = weld.joint is Joint.WEB and weld.has_fillets
    for x in stations:
        section = section_at(girder, x)
        if weld.edge:
            yield from along_a_weld(weld, section, x, is_bent or (is_a_web_fillet and weld.edge in pressed.get(x, ())))
            yield from in_a_welded_rail(weld, section, x) if weld.joint is Joint.RAIL else ()
        elif weld.joint is Joint.EDGE:
            yield from on_a_free_edge(girder, weld, section.named(weld.plates[0]), x)
        else:
            yield from under_loads(girder, weld, x, patches)


def _crosswise(girder: Girder, weld: WeldLine, patches: Sequence[Pressure]) -> Iterator[Toe]:
    """Yield the readings of one weld or cut edge across the girder, at each of its places."""
    diaphragms = {plate.x: plate for plate in transverse_plates(girder)}
    for x, name in product(weld.places, weld.plates):
        if weld.joint is Joint.BUTT:
            yield from beside_a_butt_joint(girder, weld, x, name)
            continue
        near = [patch for patch in patches if abs(patch.x - x) < patch.along / 2 + girder.section.height]
        ys = {on_the_flange(girder, patch).y for patch in near}
        if weld.is_a_rim:
            yield from round_an_opening(girder, weld, diaphragms[x], sorted(ys))
        elif weld.joint is Joint.EDGE:
            yield from along_free_edges(girder, weld, diaphragms[x], sorted(ys))
        elif touches(girder, diaphragms[x], name):
            yield from round_a_diaphragm(girder, weld, diaphragms[x], name, near)


def toes_of(verification: Verification) -> list[Toe]:
    """Return every reading for fatigue on a girder. Those of one weld or edge follow each other."""
    girder = verification.girder
    stations = stations_of(verification)
    toes = list[Toe]()
    tracks = [replace(wheel, along=girder.length) for wheel in verification.sample_wheels]
    patches = [*verification.fixed_patches, *tracks]
    pressed = _pressed_stations(girder)
    for weld in (*weld_lines_of(girder), *cut_edges_of(girder)):
        if weld.places:
            toes += _crosswise(girder, weld, patches)
        else:
            toes += _lengthwise(girder, weld, stations, patches, pressed)
    return toes
