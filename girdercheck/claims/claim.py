"""One printed number against its recomputation. The verdict is computed, never typed in."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

Verdict = Literal[
    "reproduced", "reproduced with correction", "reproduced with inferred input", "not reproduced", "not checkable"
]


@dataclass(frozen=True)
class Claim:
    """`printed` is text, so that its last digit sets the rounding. A claim holds within that rounding or `within`.

    `bound` makes the printed number a limit. `correction` names the mended equations and `inferred` the inputs that
    the paper does not give; either lowers the best verdict the claim can get.
    """

    claim: str
    printed: str | None
    computed: float | None
    reason: str = ""
    correction: str = ""
    inferred: str = ""
    within: float = 0.005
    bound: Literal["at most", "at least"] | None = None
    case: str | None = None

    @property
    def holds(self) -> bool:
        if self.printed is None or self.computed is None:
            return False
        printed, digit = float(self.printed), 10.0 ** int(Decimal(self.printed).as_tuple().exponent)
        if self.bound:
            return self.computed <= printed if self.bound == "at most" else self.computed >= printed
        return abs(self.computed - printed) <= max(digit / 2 + 1e-12, self.within * abs(printed))

    @property
    def verdict(self) -> Verdict:
        if self.printed is None or self.computed is None:
            return "not checkable"
        if not self.holds:
            return "not reproduced"
        return (
            "reproduced with inferred input"
            if self.inferred
            else "reproduced with correction"
            if self.correction
            else "reproduced"
        )

    def as_data(self, paper: str) -> dict[str, Any]:
        printed, computed = (None if value is None else float(value) for value in (self.printed, self.computed))
        notes = [
            self.reason,
            f"Mended: {self.correction}." * bool(self.correction),
            f"Inferred: {self.inferred}." * bool(self.inferred),
        ]
        return {
            "paper": paper,
            "claim": self.claim + f" ({self.bound})" * bool(self.bound),
            "printed": printed,
            "computed": computed,
            "deviation": computed / printed - 1 if printed and computed is not None else None,
            "verdict": self.verdict,
            "reason": " ".join(filter(None, notes))
            or ("Follows from the paper's own equations." if self.holds else "The paper's own equations give this."),
            "inferred": self.inferred or None,
            "case": self.case,
        }
