"""The lightest rolled section under `limits`, by trying each that is offered."""

from collections.abc import Mapping

from girdercheck.case.resizing import resized
from girdercheck.design.power_law_steps import SectionProblem
from girdercheck.input.consistency import faults_of
from girdercheck.rules.optimiser import Found
from girdermodel.description.profiles import profiles_among


class ProfileProblem(SectionProblem):
    """The choice of a rolled profile. Its one value, `profile`, is a number among those offered, from the lightest."""

    def solve(self, nearby: Mapping[str, float] | None = None) -> Found:
        """Try the profiles from the lightest on, or from the one found `nearby`, until one passes."""
        assert self.case.optimise is not None
        tried: list[tuple[float, Mapping[str, float]]] = []
        # A standard's proof is slow, and limits that a trial has tightened pass no lighter profile.
        first = round(nearby["profile"]) if nearby else 0
        for number in range(first, len(profiles_among(self.case.optimise.vary.profile))):
            values = {"profile": float(number)}
            if not faults_of(resized(self.case, values)):
                tried.append((max(self.utilisations(values).values()), values))
                if tried[-1][0] <= 1:
                    return Found(values, True)
        return Found(dict(min(tried, key=lambda attempt: attempt[0], default=(0, {}))[1]), False)
