"""What a collapse analysis is asked."""

import math
from typing import NamedTuple

from girdermodel.description.collapse import Collapse
from girdermodel.verification.verification import Verification


class CollapseVerification(NamedTuple):
    """What a collapse analysis is asked: the girder and its load cases, and the imperfections and steel to assume.

    If the limit is `eased`, it falls with a load position's allowance, so load positions are ranked with that too. Load
    paths that carry far more than the rank `sought` are not followed, which may leave a load case without a result.
    """

    verification: Verification
    assumptions: Collapse
    eased: bool
    sought: float = math.inf
