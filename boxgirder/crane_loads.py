"""What a crane puts on one of its two girders."""

from dataclasses import dataclass

from boxgirder.schema.crane import KovacsCrane, SavkovicCrane
from boxgirder.units import GRAVITY


@dataclass(frozen=True)
class CraneLoads:
    """Forces in N, for the heavier and the lighter wheel, and lengths in mm from the left support.

    `design` wheels carry every factor. `inertia` is their horizontal force. `service` wheels are those of the
    deflection check, and `service_at` is where the heavier one stands for it.
    """

    design: tuple[float, float]
    inertia: tuple[float, float]
    service: tuple[float, float]
    service_at: float
    wheel_base: float
    wheel_length: float
    duty_factor: float
    cab: float
    cab_at: float

    @property
    def resultant_offset(self) -> float:
        """e1: from the heavier wheel to the resultant of both."""
        return self.wheel_base * self.design[1] / sum(self.design)


def trolley_weight(crane: SavkovicCrane | KovacsCrane) -> float:
    """N. If not given, mk = m0 + K·Q^α in tonnes: Savković et al. (2013), eq. 26, for general-purpose cranes."""
    if crane.trolley is not None:
        return crane.trolley
    tonnes: float = crane.trolley_base + crane.trolley_factor * (crane.capacity / GRAVITY) ** crane.trolley_exponent
    return tonnes * GRAVITY


def default_loads(crane: SavkovicCrane | KovacsCrane) -> list[str]:
    """Every load, and every factor on one, that the case leaves to its default."""
    shown = {"dynamic_factor": f"{crane.dynamic_factor:g}", "lateral_factor": f"{crane.lateral_factor:g}"}
    if crane.trolley is None:
        shown["trolley"] = f"{trolley_weight(crane) / GRAVITY:.3g} t, from the capacity"
    if crane.walkway:
        shown["walkway"] = f"{crane.walkway:g} kN/m"
    if isinstance(crane, KovacsCrane):
        shown["attachments"] = f"{crane.attachments:g}"
    else:
        shown["duty_factor"] = f"{crane.duty_factor:g}"
        if crane.cab:
            shown |= {"cab": f"{crane.cab / 1000:g} kN on this girder", "cab_distance": f"{crane.cab_distance:g} mm"}
    return [f"crane.{key} = {text}" for key, text in shown.items() if key not in crane.model_fields_set]


def crane_loads(crane: SavkovicCrane | KovacsCrane, span: float) -> CraneLoads:
    """Savković et al. (2013), eqs. 24, 26 and 93; Kovács and Farkas (2017), eqs. 8, 9, 21 and 38."""
    hook, trolley = crane.capacity / 2, trolley_weight(crane) / 2
    lifting = crane.dynamic_factor * hook + trolley
    if isinstance(crane, KovacsCrane):
        return CraneLoads(
            design=(lifting / 2, lifting / 2),
            inertia=(crane.lateral_factor * trolley / 2, crane.lateral_factor * trolley / 2),
            service=(hook / 2, hook / 2),
            service_at=(span - crane.wheel_base) / 2,
            wheel_base=crane.wheel_base,
            wheel_length=crane.wheel_contact + 2 * crane.rail_height,
            duty_factor=1.0,
            cab=0.0,
            cab_at=0.0,
        )

    def shared(force: float) -> tuple[float, float]:
        return force / (1 + crane.wheel_ratio), force * crane.wheel_ratio / (1 + crane.wheel_ratio)

    return CraneLoads(
        design=shared(crane.duty_factor * lifting),
        inertia=shared(crane.duty_factor * crane.lateral_factor * (hook + trolley)),
        service=shared(hook + trolley),
        service_at=span / 2,
        wheel_base=crane.wheel_base,
        wheel_length=crane.wheel_length,
        duty_factor=crane.duty_factor,
        cab=crane.duty_factor * crane.cab,
        cab_at=crane.cab_distance,
    )
