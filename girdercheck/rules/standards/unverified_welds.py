"""The welds that a standard's proof cannot assess, and that so keep a girder from passing."""

from collections.abc import Iterator, Sequence

from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Unverified, WeldFatigue, cannot_verify
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.weld_lines import LEAST_THROAT, weld_lines_of
from girdermodel.loading.loads import bends_its_fillets, bends_the_flange
from girdermodel.phrases import amount
from girdermodel.verification.verification import Verification


def _fatigue_beyond_formulas(verification: Verification, welds: Sequence[WeldFatigue]) -> Iterator[str]:
    """Yield each kind of fatigue on this girder that only the shell model can assess, in words."""
    girder = verification.girder
    plates = transverse_plates(verification.girder)
    patches = (*verification.fixed_patches, *verification.sample_wheels)
    # EN 1993-6 has the stresses in an I section's flange under a hoist, but not where a stiffener holds it.
    is_free = girder.section.is_open and not plates
    covered = [wheel for wheel in verification.sample_wheels if is_free and wheel.flange == "bottom"]
    bending = [patch for patch in patches if bends_the_flange(girder, patch)]
    is_one_sided = any(
        weld.size.sides == 1 and bends_its_fillets(girder, weld, bending) for weld in weld_lines_of(girder)
    )
    if is_one_sided or any(patch not in covered for patch in bending):
        yield "Fatigue from the bending of a flange under its loads: no formula covers this. Run the shell model."
    if any(plate.opening or plate.depth for plate in plates):
        yield "Fatigue of the edges of openings and short diaphragms: no formula covers this. Run the shell model."
    if plates and girder.welds.diaphragms.is_fillet and girder.welds.diaphragms.sides == 1:
        yield "Fatigue at the root of the diaphragms' single fillets: no formula covers this. Run the shell model."
    if girder.taper and any(0 < station.x < girder.length for station in girder.taper.stations):
        yield "Fatigue of the welds that turn a flange's force at a kink: no formula covers this. Run the shell model."
    worst = max(welds, key=lambda weld: weld.hot_spot_bound or 0, default=None)
    if worst and (worst.hot_spot_bound or 0) > 1:
        yield (
            f"Fatigue at the hot spots by the {worst.weld}: the formulas bound their utilisation only to "
            f"{worst.hot_spot_bound:.2f}. Run the shell model."
        )


def _bends_a_single_fillet(verification: Verification) -> bool:
    """Return whether a load bends a flange whose webs or stiffeners are welded to it on one side only."""
    girder = verification.girder
    patches = (*verification.fixed_patches, *verification.sample_wheels)
    bent = {"end" if patch.flange == "top" else "start" for patch in patches if bends_the_flange(girder, patch)}
    single = (weld for weld in weld_lines_of(girder) if weld.edge in bent and weld.has_fillets and weld.size.sides == 1)
    return any(not section_at(girder, 0).named(weld.plates[0]).horizontal for weld in single)


def unverified_welds(verification: Verification, welds: Sequence[WeldFatigue], with_fe: bool) -> Iterator[Unverified]:
    """Report the welds that no rule covers, and without FE those whose fatigue no formula covers."""
    girder = verification.girder
    if any(weld.throat and weld.throat < LEAST_THROAT for weld in girder.welds.tees):
        thin = "A fillet with a throat under " + amount(LEAST_THROAT, "mm")
        yield cannot_verify(thin + ": the rules are recalled not to count it. Enlarge it.", FailureMode.WELDS)
    if _bends_a_single_fillet(verification):
        text = "A fillet on one side only, beside a flange that its loads bend: no rule covers this. Weld both sides."
        yield cannot_verify(text, FailureMode.WELDS)
    if verification.fatigue and not with_fe:
        yield from (cannot_verify(text, FailureMode.FATIGUE) for text in _fatigue_beyond_formulas(verification, welds))
