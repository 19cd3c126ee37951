"""Loads that miss the girder, do nothing, or would be ignored."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from girdercheck.case.case import Case
from girdercheck.rules.loads.combining import MAIN_CASE, entries_of, trains_of
from girdermodel.description.girder import Girder
from girdermodel.description.loads import EndMoments, Line, LoadEntry, Patch, Placed, Point, Tip, Train, TrainEntry
from girdermodel.errors import Fault, KeyPath
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.loading.loads import Pressure
from girdermodel.loading.moving_loads import whole_travel
from girdermodel.loading.placing import Forces, Track, loads_of

_SLACK = 1e-6
_LARGEST_FACTOR = 10.0


def _in_metres(value: float, length: float) -> str:
    """Return a hint to write the unit, if `value` would lie on the girder as metres; otherwise nothing."""
    return f"; if metres are meant, write '{value:g} m'" if 0 < value * 1000 <= length else ""


def _lengthwise_faults(girder: Girder, load: object, path: KeyPath) -> Iterator[Fault]:
    if isinstance(load, Patch | Point):
        along = load.size[0] if isinstance(load, Patch) else Track(girder, load, load.length).contact
        start, end = load.x - along / 2, load.x + along / 2
        if start < -_SLACK or end > girder.length + _SLACK:
            yield Fault(
                (*path, "x"),
                f"the {path[-1]} covers x = {start:g} to {end:g}, off the girder (0 to {girder.length:g} mm): "
                f"move it or shorten it{_in_metres(load.x, girder.length)}",
            )
    elif isinstance(load, Line):
        end = girder.length if load.end is None else load.end
        if not 0 <= load.start <= end - 20 or end > girder.length + _SLACK:
            message = f"must run forward, for 20 mm or more, within the girder (0 to {girder.length:g} mm)"
            yield Fault((*path, "end"), message + _in_metres(end, girder.length))


def misplaced_across(girder: Girder, patch: Pressure) -> str:
    """Say why a footprint does not lie on its surface, across the girder. Empty if it does."""
    sections = [section_at(girder, x) for x in (*patch.x_range, patch.x)]
    half = min(section.flange_width(patch.flange) for section in sections) / 2
    near, far = abs(patch.y) - patch.across / 2, abs(patch.y) + patch.across / 2
    if patch.surface == "rail" and girder.rail:
        centre = rail_y(girder)
        reach = girder.rail.head / 2
        if abs(patch.y - centre) + patch.across / 2 > reach + _SLACK:
            head = f"y = {centre - reach:g} to {centre + reach:g} mm"
            return f"lies neither on the rail's head ({head}) nor beside its foot: move it or narrow it"
    elif far > half + _SLACK:
        return f"reaches off the {patch.flange} flange (y = ±{half:g} mm): move it or narrow it"
    elif patch.flange == "bottom":
        webs = [web.rects[0] for section in sections for web in section.of_kind("web") if web.overlap[0]]
        face = max(rect.y1 if patch.y > 0 else -rect.y0 for rect in webs)
        if half - face < patch.across:
            return "has no room on the bottom flange outside the webs: give the section a larger 'bottom_width'"
        if near < face - _SLACK:
            return f"is not outside the webs (y = ±{face:g} mm): move it outward, or widen the bottom flange"
    return ""


def track_faults(track: Track, path: KeyPath) -> Iterator[Fault]:
    """Yield a fault if a wheel on this track would miss its surface anywhere along the girder."""
    footprints = (patch for x in kinks(track.girder) for patch in track.footprints(x, Forces(1)))
    if why := next(filter(None, (misplaced_across(track.girder, patch) for patch in footprints)), ""):
        yield Fault(path, f"the wheel {why}")


def _placing_faults(girder: Girder, load: Placed, path: KeyPath) -> Iterator[Fault]:
    if load.surface == "webs" and load.y is not None:
        yield Fault((*path, "y"), "has no effect on the webs: remove it, or write 'surface: top'")
    if load.from_edge and (load.surface != "bottom_flange" or load.y is not None):
        yield Fault((*path, "from_edge"), "is for 'surface: bottom_flange', in place of 'y'")
    follows_the_width = load.y is None and (Track(girder, load).is_on_the_webs or load.surface == "bottom_flange")
    if isinstance(load, Line) and follows_the_width and len({outline(girder, x)[2] for x in kinks(girder)}) > 1:
        yield Fault(path, "a straight line cannot follow a girder that tapers in plan: give 'y'")


def _train_faults(girder: Girder, train: Train, path: KeyPath) -> Iterator[Fault]:
    track = Track(girder, train, train.length)
    places = sorted(wheel.at for wheel in train.wheels)
    yield from track_faults(track, path)
    if any(right - left < track.contact for left, right in pairwise(places)):
        yield Fault((*path, "wheels"), "two wheels overlap, and a bare number is in mm: move one")
    if not all(wheel.force or wheel.sideways or wheel.axial for wheel in train.wheels):
        yield Fault((*path, "wheels"), "a wheel carries nothing: give it a force, or remove it")
    first, last = whole_travel(track, (0.0,), rolls_off=False)
    if train.travel:
        room = min(last, train.travel[1]) - max(first, train.travel[0])
        if room < places[-1] - places[0] or train.travel[0] < 0 or train.travel[1] > girder.length:
            yield Fault((*path, "travel"), f"must hold the whole train, within the girder (0 to {girder.length:g} mm)")
    elif first >= last:
        yield Fault((*path, "length"), "is too long for the girder: shorten it")


def _entry_faults(girder: Girder, entry: LoadEntry, path: KeyPath) -> Iterator[Fault]:
    assert not isinstance(entry, str)
    ((key, load),) = entry
    path = (*path, key)
    if isinstance(load, Placed):
        yield from _placing_faults(girder, load, path)
    if isinstance(load, Train):
        yield from _train_faults(girder, load, path)
        return
    if faults := list(_lengthwise_faults(girder, load, path)):
        yield from faults
        return
    loads = loads_of(girder, entry)
    reasons = (misplaced_across(girder, applied) for applied in loads if isinstance(applied, Pressure))
    if why := next(filter(None, reasons), ""):
        yield Fault((*path, "y") if load.y is not None else path, f"the {key} {why}")
    if isinstance(load, Tip) and girder.support != "cantilever":
        yield Fault(path, "needs 'support: cantilever'; on a simple span use a patch")
    if all(applied == applied.times(0) for applied in loads):
        yield Fault(
            (*path, "force") if isinstance(load, Patch) else path, f"is zero: give a force, or remove the {key}"
        )
    elif isinstance(load, EndMoments) or key == "axial":
        clamped = [applied.x for applied in loads if hasattr(applied, "x") and applied.x in girder.clamped_at]
        if len(clamped) >= (2 if key == "axial" else 1):
            yield Fault(path, "acts on a fixed end, which takes it straight away: remove it, or free that end")


def _list_faults(girder: Girder, entries: tuple[LoadEntry, ...], path: KeyPath) -> Iterator[Fault]:
    for index, entry in enumerate(entries):
        if not isinstance(entry, str):
            yield from _entry_faults(girder, entry, (*path, index))
        elif entry in entries[:index]:
            yield Fault((*path, index), "self_weight is listed twice: keep one")
    if _trains_in(entries) > 1:
        yield Fault(path, "holds two trains: list all their wheels in one, or give each a load case")


def _trains_in(entries: Iterable[LoadEntry]) -> int:
    return sum(isinstance(entry, TrainEntry) for entry in entries)


def _combination_faults(case: Case) -> Iterator[Fault]:
    known = entries_of(case)
    for name, combination in case.combinations.items():
        path = ("combinations", name)
        factors = combination.factors
        if name == MAIN_CASE or name in known:
            yield Fault(path, "is also the name of a load case: choose another")
        for member, factor in factors.items():
            if member not in known:
                yield Fault((*path, "factors", member), f"is no load case: there are {', '.join(known) or 'none'}")
            elif abs(factor) > _LARGEST_FACTOR:
                yield Fault(
                    (*path, "factors", member), f"is not plausible: if per cent are meant, write '{factor:g} %'"
                )
        entries = [entry for member, factor in factors.items() if factor for entry in known.get(member, ())]
        if not any(factors.values()):
            yield Fault((*path, "factors"), "are all zero: give a factor, or remove the combination")
        if _trains_in(entries) > 1:
            yield Fault(path, "holds two trains: list all their wheels in one load case")
        if entries.count("self_weight") > 1:
            yield Fault(path, "holds self_weight twice: keep it in one of its load cases")


def _together_faults(case: Case) -> Iterator[Fault]:
    """Yield the faults of `alternatives` and `factored`."""
    known = entries_of(case)
    for name in dict.fromkeys(name for group in case.alternatives for name in group if name not in known):
        yield Fault(("alternatives",), f"'{name}' is no load case: there are {', '.join(known) or 'none'}")
    if case.factored and case.crane:
        yield Fault(("factored",), "is for 'loads': a crane's rules put the factors on its loads")


def _lists_of(case: Case) -> dict[KeyPath, tuple[LoadEntry, ...]]:
    return {("loads",): case.loads} | {("load_cases", name): loads for name, loads in case.load_cases.items()}


def misplaced_loads(case: Case) -> Iterator[Fault]:
    """Yield each load that lies off the girder's length. That shows even if the section cannot be built."""
    for path, entries in _lists_of(case).items():
        for index, entry in enumerate(entries):
            for key, load in () if isinstance(entry, str) else entry:
                yield from _lengthwise_faults(case.girder, load, (*path, index, key))


def loading_faults(case: Case) -> Iterator[Fault]:
    """Yield every fault of a case's loads, load cases and combinations, on a girder that can be built."""
    if case.crane and (key := next((key for key in ("loads", "load_cases") if getattr(case, key)), "")):
        yield Fault((key,), "cannot be combined with 'crane', which makes the loads")
    if not (case.crane or case.loads or case.load_cases):
        yield Fault(
            ("loads",),
            "the girder carries nothing: give 'loads' (for one, '- self_weight') or 'crane'",
            is_an_omission=True,
        )
    for path, entries in _lists_of(case).items():
        if path[1:] and (not entries or path[1] == MAIN_CASE):
            yield Fault(path, "this name is reserved: choose another" if entries else "is empty: add a load")
        yield from _list_faults(case.girder, entries, path)
    yield from _combination_faults(case)
    yield from _together_faults(case)
    on_top = any(train.surface != "bottom_flange" for train in trains_of(case))
    if (
        case.girder.rail
        and case.girder.rail.sets("eccentricity")
        and case.girder.rail.eccentricity
        and not (on_top or case.crane)
    ):
        yield Fault(("girder", "rail", "eccentricity"), "is for moving wheels: give a load that stays its own 'y'")
