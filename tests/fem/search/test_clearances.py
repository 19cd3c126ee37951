"""The clearance round a singular point must not hide the member that bends there."""

import numpy as np
import pytest

from fem.search.singular import singular_points
from tests.support import box, haunched, section, verification_of

GIRDER = section(600, 600, 6, 6, web_spacing=560) | {"girder.length": 4000, "rules": "eurocode-3"}
DIAPHRAGMS = {"at": [0, 2000, 4000], "thickness": 6}
HAUNCHED = haunched((0, 300), (1000, 600), (4000, 600))


def is_read(changes, point):
    singular = singular_points(verification_of(box(GIRDER, {"girder.diaphragms": DIAPHRAGMS}, changes)))
    return bool((np.linalg.norm(singular.points - point, axis=1) >= singular.radii).all())


@pytest.mark.parametrize(
    ("changes", "corner", "along", "clearance"),
    [
        ({"girder.diaphragms.opening": {"width": 400, "height": 400}}, (2000, 200, 200), (0, 0, -1), 80 / 4),
        ({"girder.diaphragms.short": {"depth": 100}}, (1000, 280, 194), (0, -1, 0), 100 / 4),
        ({"girder.stiffeners": [{"flange": "top", "width": 77, "thickness": 6}]}, (2000, 0, 217), (1, 0, 0), 80 / 4),
        (HAUNCHED | section(600, 400, 6, 6, shape="i"), (1000, 0, -297), (1, 0, 0), 200 / 8),
    ],
    ids=["opening", "short diaphragm", "flange stiffener", "bare kink"],
)
def test_a_narrow_member_is_read_near_its_end(changes, corner, along, clearance):
    near, far = (np.add(corner, np.multiply(along, clearance + step)) for step in (-0.5, 0.5))
    assert (is_read(changes, near), is_read(changes, far)) == (False, True)


def test_the_corners_of_a_box_do_not_hide_a_rounded_rim():
    rounded = {"girder.diaphragms.opening": {"width": 440, "height": 480, "radius": 40}}
    angles = np.radians(np.arange(0, 91, 5))
    assert all(is_read(rounded, (2000, 180 + 39.9 * np.cos(a), 200 + 39.9 * np.sin(a))) for a in angles)


def test_the_head_of_a_welded_rail_is_read_over_a_diaphragm():
    assert is_read(
        {"girder.rail": {"width": 40, "height": 40, "y": 0, "fixing": "welded", "wear": 0}}, (2000, 0, 340.1)
    )
