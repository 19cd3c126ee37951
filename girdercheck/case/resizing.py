"""A case with other dimensions, as `optimise.vary` names them."""

import math
from collections.abc import Mapping

import numpy as np

from girdercheck.case.case import Case
from girdermodel.description.girder import Girder
from girdermodel.description.loads import LoadEntry, Patch, Placed
from girdermodel.description.profiles import profiles_among
from girdermodel.description.section import Section, rolled
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.resizing import resized_girder, scale_across, with_section
from girdermodel.geometry.spots import DIAPHRAGM, probe_spot


def _moved_probe(old: Girder, new: Girder, at: tuple[float, float, float]) -> tuple[float, float, float] | None:
    """Return the same place on the same plate of the `new` girder; None if that plate is gone."""
    spot = probe_spot(old, *at)
    before, after = section_at(old, at[0]), section_at(new, at[0])
    if spot is None or spot.plate == DIAPHRAGM:
        return at[0], at[1] * after.width / before.width, at[2] * new.section.height / old.section.height
    if spot.plate not in (part.name for part in after.parts):
        return None
    pairs = zip(before.named(spot.plate).rects, after.named(spot.plate).rects, strict=True)
    was, now = min(pairs, key=lambda pair: pair[0].distance(spot.y, spot.z))
    return at[0], float(np.interp(spot.y, was[:2], now[:2])), float(np.interp(spot.z, was[2:], now[2:]))


def _moved_load(entry: LoadEntry, old: Section, new: Section) -> LoadEntry:
    """Return the load for the new section.

    On top it keeps its place between the webs, and on the bottom flange its distance from the edge.
    """
    if isinstance(entry, str):
        return entry
    ((key, load),) = entry
    if not isinstance(load, Patch | Placed) or not load.y:
        return entry
    y = load.y * scale_across(old, new)
    if load.surface == "bottom_flange":
        y = load.y + math.copysign(1, load.y) * (new.flange_widths[1] - old.flange_widths[1]) / 2
    return entry.model_copy(update={key: load.model_copy(update={"y": y})})


def resized(case: Case, values: Mapping[str, float]) -> Case:
    """Return the case with the dimensions in `values`, by their keys of `optimise.vary`.

    The value of `profile` is an index into the profiles that `optimise.vary.profile` offers, from the lightest.
    """
    if "profile" in values:
        assert case.optimise is not None
        profile = profiles_among(case.optimise.vary.profile)[round(values["profile"])]
        return _with_girder(case, with_section(case.girder, rolled(profile.name)))
    return _with_girder(case, resized_girder(case.girder, values))


def _with_girder(case: Case, girder: Girder) -> Case:
    """Return the case with another girder. Loads and probes keep their places on their plates; test readings go."""
    old, new = case.girder.section, girder.section
    scale = scale_across(old, new)

    def moved(loads: tuple[LoadEntry, ...]) -> tuple[LoadEntry, ...]:
        return tuple(_moved_load(load, old, new) for load in loads)

    places = {name: _moved_probe(case.girder, girder, probe.at) for name, probe in case.probes.items()}
    changes = {
        "loads": moved(case.loads),
        "load_cases": {name: moved(loads) for name, loads in case.load_cases.items()},
        "masses": tuple(mass.model_copy(update={"y": mass.y and mass.y * scale}) for mass in case.masses),
        "probes": {name: type(case.probes[name])(at=at) for name, at in places.items() if at},
    }
    return case.model_copy(
        update={"girder": girder} | {key: value for key, value in changes.items() if getattr(case, key)}
    )


def single_cell(case: Case) -> Case:
    """Return the case without its mid-plates and probes, with the webs thickened to keep the section's area."""
    section = case.girder.section
    area = sum(plate.area for plate in section_at(case.girder, 0).of_kind("web", "mid_plate"))
    webs = area / (2 * section.web_height)
    spacing = section.web_spacing and min(section.web_spacing, section.narrower_flange - webs)
    plain = section.model_copy(update={"mid_plates": (), "webs": (webs, webs), "web_spacing": spacing})
    return case.model_copy(update={"girder": case.girder.model_copy(update={"section": plain}), "probes": {}})
