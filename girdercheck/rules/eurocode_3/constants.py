"""The constants of `rules: eurocode-3`, as others report EN 1993 and EN 1991-3. No national annex is applied."""

from pydantic import Field

from girdercheck.rules.standards.constants import Detail, Fraction, Margin, StandardConstants
from girdermodel.description.fields import Factor, Size


class Eurocode3Constants(StandardConstants):
    """Constants of `rules: eurocode-3`."""

    gamma_m0: Margin = 1.0
    """Partial factor on yield."""
    gamma_m1: Margin = 1.1
    """Partial factor on buckling."""
    gamma_m2: Margin = 1.25
    """Partial factor on welds."""
    gamma_g: Margin = 1.35
    """Partial factor on own weight."""
    gamma_g_relieving: Fraction = 1.0
    """Partial factor on own weight that relieves."""
    gamma_q: Margin = 1.5
    """Partial factor on variable loads. These are wind, and all but `self_weight` outside combinations for strength."""
    gamma_crane: Margin = 1.35
    """Partial factor on a crane's wheels."""
    gamma_test: Margin = 1.1
    """Partial factor on test loads."""
    gamma_tipping: Margin = 1.05
    """Partial factor on a weight that tips a crane."""
    gamma_holding: Fraction = 0.95
    """Partial factor on a weight that holds a crane down."""
    phi_1: Margin = 1.1
    """Dynamic factor on the crane's own weight."""
    phi_5: Margin = 1.5
    """Dynamic factor on drive forces."""
    phi_7: Margin = 1.25
    """Dynamic factor on buffer forces."""
    friction: Fraction = 0.2
    """Friction of the two driven wheels. For a runway."""
    dynamic_test: Margin = 1.1
    """Dynamic test load over capacity."""
    static_test: Margin = 1.25
    """Static test load over capacity."""
    largest_sag: Size = 25.0
    """Largest deflection of a runway, under wheels and own weight."""
    bottom_flange_slenderness: Factor = 250.0
    """Largest slenderness of a runway's bottom flange."""
    eta: Factor = Field(1.2, ge=1, le=1.2)
    """Factor for hardening in shear. Above 460 MPa it is 1."""
    flange_induced: Fraction = 0.55
    """Factor for a flange that buckles into the web. See EN 1993-1-5, 8."""
    weld_correlation: Fraction | None = None
    """Correlation factor of fillets. Default: 0.8 up to 235 MPa, 0.85 to 275, 0.9 to 355, and 1 above."""
    longitudinal: Detail = 100.0
    """Category along a continuous weld."""
    attachment: Detail = 80.0
    """Category of a plate that a diaphragm is welded to. One category lower if that is over 50 mm thick."""
    butt: Detail = 80.0
    """Category across a butt weld."""
    penetration: Detail = 71.0
    """Category across a T joint with full penetration, as under a wheel."""
    shear_plate: Detail = 100.0
    """Category of a plate or a full penetration in shear."""
