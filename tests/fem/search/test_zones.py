"""Where the search makes its meshes fine."""

from dataclasses import replace

import numpy as np
import pytest

from fem.mesh.cost import first_grid
from fem.search.singular import singular_points
from fem.search.zones import Suspect, scan_zones, suspects_of
from girdermodel.demands.effects import Effect
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.verification.envelopes import Envelope, Gauges
from tests.support import box, verification_of

AT_REST = LoadPosition("loads", ())


def first_suspect(peaks, earlier_at=None):
    """The x that is suspected, of peaks at x = 1000 and 7000."""
    points = np.array([[1000.0, 0, 0], [7000.0, 0, 0]])
    envelope = Envelope(Gauges(np.array(["web", "web"]), points, np.full(2, 8.0)), np.full(2, 1000.0))
    envelope.add([AT_REST], np.array([peaks]))
    earlier = [] if earlier_at is None else [Suspect(Effect.STRESS, np.array([earlier_at, 0, 0]), AT_REST)]
    return suspects_of(Effect.SHEAR, envelope, 300, earlier)[0].point[0]


@pytest.mark.parametrize("peaks", [(100, 100 + 1e-7), (100 + 1e-7, 100)])
@pytest.mark.parametrize(("earlier_at", "chosen"), [(None, 1000), (1500, 1000), (6500, 7000)])
def test_rounding_does_not_choose_between_mirrored_peaks(peaks, earlier_at, chosen):
    assert first_suspect(peaks, earlier_at) == chosen


def test_a_higher_peak_is_suspected_however_far_from_the_others():
    assert first_suspect((100, 100.01), earlier_at=1500) == 7000


def test_equal_bays_of_an_odd_length_get_equal_meshes():
    bay = 8000 / 7
    verification = verification_of(box({"girder.diaphragms": {"at": [n * bay for n in range(8)], "thickness": 8}}))
    x = first_grid(
        replace(verification.bare_comparison, fine_zones=scan_zones(verification, singular_points(verification)))
    ).x
    second, *others = (np.diff(x[np.abs(x - (n + 0.5) * bay) < bay / 2 + 1]) for n in range(1, 6))
    assert len(second) > 2
    for sizes in others:
        assert sizes == pytest.approx(second, abs=1e-9)
