"""A case's proof by the formulas of its standard's rule set."""

from collections.abc import Sequence

from analytic.search.nominal import stations_along
from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case
from girdercheck.rules.standards.batch import Setting
from girdercheck.rules.standards.checks import lateral, panels
from girdercheck.rules.standards.checks.service import frequencies
from girdercheck.rules.standards.fatigue.histories import nominal_fatigue
from girdercheck.rules.standards.forces import Demand
from girdercheck.rules.standards.governing_checks import GoverningChecks
from girdercheck.rules.standards.overturning import overturning
from girdercheck.rules.standards.rule_set import rule_set_of
from girdermodel.demands.records import Check, Governing, WeldFatigue
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.loading.load_positions import patches_in
from girdermodel.loading.moving_loads import panel_centres

_EVEN_STATIONS, _FOR_AN_ESTIMATE = 41, 11


class Proof:
    """`critical` is FE's least buckling factor less its mesh error, for the checks that take one.

    `lateral_modes` are FE's factors, in any load case, at which the whole section moves.
    """

    def __init__(
        self,
        case: Case,
        search: FormulaSearch,
        critical: Governing | None = None,
        lateral_modes: Sequence[Governing] = (),
    ) -> None:
        assert case.standard is not None
        self.case, self.search, self.rule_set = case, search, rule_set_of(case)
        girder, self.worst_checks = case.girder, GoverningChecks(self.rule_set.clauses, search.design)
        places = [*(patch.x for patch in patches_in(search.design)), *(plate.x for plate in transverse_plates(girder))]
        x = stations_along(
            search.beam, [*places, *panel_centres(girder)], _FOR_AN_ESTIMATE if search.rough else _EVEN_STATIONS
        )
        self.welds: list[WeldFatigue] = []
        self.setting = Setting(
            Demand(search, x), case.standard, self.rule_set.margins, self.worst_checks, critical, lateral_modes
        )

    def checks(self) -> dict[str, Check]:
        """It fills `welds` too."""
        for batch in self.setting.batches():
            for check in self.rule_set.under_loads:
                check(batch)
        for proportions in self.rule_set.of_proportions:
            proportions(self.setting)
        if service := self.search.verification.service:
            self.welds = nominal_fatigue(self.search, service, self.rule_set.fatigue, self.worst_checks)
        return self.worst_checks.checks() | frequencies(self.case, self.setting) | overturning(self.case)

    def stability_checks(self) -> dict[str, Check]:
        """Only those that FE's critical factor changes."""
        assert self.setting.critical is not None
        changed = [panels.reduced_stress] if panels.reduced_stress in self.rule_set.under_loads else []
        changed += [lateral.lateral_torsional_buckling] if self.setting.lateral_modes else []
        for batch in self.setting.batches() if changed else ():
            for check in changed:
                check(batch)
        return self.worst_checks.checks()
