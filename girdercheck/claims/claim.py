"""One printed number against its recomputation. The verdict is computed, never typed in."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

Verdict = Literal[
    "reproduced",
    "reproduced with correction",
    "reproduced with inferred input",
    "fitted",
    "not reproduced",
    "not checkable",
]
USUAL_MARGIN = 0.005


@dataclass(frozen=True)
class Claim:
    """A number that a paper prints, and the value that is computed for it here.

    The claim holds if the two agree within the printed rounding, or within `within`.

    Attributes:
        claim: What the number is, in words.
        printed: The number as text, so that its last digit sets the rounding. None if the paper prints none.
        computed: The recomputed value. None if it cannot be computed.
        reason: What explains the verdict.
        correction: The equations that had to be mended. It lowers the best verdict that the claim can get.
        inferred: The inputs that the paper does not give. It lowers the best verdict too.
        within: The relative margin. Any but the usual one is stated in the reason.
        bound: Makes the printed number a limit.
        case: The name of the case whose report shows it.
        fitted: An inferred input was chosen to match this very number, so a match proves little.
        cut_off: The paper truncates, so a whole last digit is allowed.
    """

    claim: str
    printed: str | None
    computed: float | None
    reason: str = ""
    correction: str = ""
    inferred: str = ""
    within: float = USUAL_MARGIN
    bound: Literal["at most", "at least"] | None = None
    case: str | None = None
    fitted: bool = False
    cut_off: bool = False

    @property
    def holds(self) -> bool:
        """Whether the computed value agrees with the printed one, or keeps to its bound."""
        if self.printed is None or self.computed is None:
            return False
        printed = float(self.printed)
        digit = 10.0 ** int(Decimal(self.printed).as_tuple().exponent)
        if self.bound:
            return self.computed <= printed if self.bound == "at most" else self.computed >= printed
        rounding = digit if self.cut_off else digit / 2
        return abs(self.computed - printed) <= max(rounding + 1e-12, self.within * abs(printed))

    @property
    def verdict(self) -> Verdict:
        """Whether the claim is reproduced, and with how much help."""
        if self.printed is None or self.computed is None:
            return "not checkable"
        if not self.holds:
            return "not reproduced"
        if self.fitted:
            return "fitted"
        if self.inferred:
            return "reproduced with inferred input"
        return "reproduced with correction" if self.correction else "reproduced"

    def as_data(self, paper: str) -> dict[str, Any]:
        """Return the claim's entry in claims.json."""
        printed, computed = (None if value is None else float(value) for value in (self.printed, self.computed))
        notes = [self.reason]
        if self.correction:
            notes.append(f"Mended: {self.correction}.")
        if self.inferred:
            notes.append(f"{'Fitted' if self.fitted else 'Inferred'}: {self.inferred}.")
        if self.within != USUAL_MARGIN:
            notes.append(f"Margin: {100 * self.within:g} %.")
        if self.cut_off:
            notes.append("Margin: one unit of the last digit, which the paper cuts off.")
        return {
            "paper": paper,
            "claim": self.claim + (f" ({self.bound})" if self.bound else ""),
            "printed": printed,
            "computed": computed,
            "deviation": computed / printed - 1 if printed and computed is not None else None,
            "verdict": self.verdict,
            "reason": " ".join(filter(None, notes))
            or ("Follows from the paper's own equations." if self.holds else "The paper's own equations give this."),
            "inferred": self.inferred or None,
            "margin": None if self.bound else self.within,
            "case": self.case,
        }
