"""The masses that vibrate with a girder, beside its own."""

from girdercheck.case.case import Case
from girdermodel.description.crane import Crane
from girdermodel.loading.load_cases import LoadCase
from girdermodel.loading.loads import AddedMass, Pressure
from girdermodel.loading.placing import Forces, along_a_line, over_web, weight_of
from girdermodel.units import GRAVITY

_PIECES_OF_A_WALKWAY = 12


def added_masses(case: Case) -> tuple[AddedMass, ...]:
    """Return the footprints of the case's `masses`."""
    weights = (weight for mass in case.masses for weight in weight_of(case.girder, mass, Forces(1, 1)))
    return tuple(AddedMass(weight.times(1 / GRAVITY)) for weight in weights)


def crane_masses(case: Case, crane: Crane, service: LoadCase) -> tuple[AddedMass, ...]:
    """Return the masses of trolley, hook load and walkway, with the wheels where deflections are reported.

    The hook load hangs on ropes, so it follows the girder vertically only, as does a bridge on its runway.
    """
    lateral = 0.0 if crane.is_runway else crane.load_on_wheels(hook_factor=0) / crane.load_on_wheels()
    wheels = [
        Pressure(wheel.x, wheel.y, wheel.along, wheel.across, wheel.down, lateral * wheel.down, 0, wheel.surface)
        for wheel in service.reference.patches
    ]
    step = case.girder.length / _PIECES_OF_A_WALKWAY
    track = over_web(case.girder)
    for n in range(_PIECES_OF_A_WALKWAY if crane.walkway else 0):
        wheels += along_a_line(track, n * step, (n + 1) * step, Forces(crane.walkway, crane.walkway))
    return tuple(AddedMass(weight.times(1 / GRAVITY)) for weight in wheels)
