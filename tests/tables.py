"""The base case of the tests of tables, and what they read from its designs."""

from tests.support import BOX, patch

LOADED = BOX | {"loads": [patch(2000)]}
TONNE = 9810


def forces(designs):
    return {design.name: design.case.loads[0].patch.force if design.case else None for design in designs}
