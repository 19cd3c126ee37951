"""What a collapse analysis is asked."""

import math
from typing import NamedTuple

from girdermodel.description.collapse import Collapse
from girdermodel.verification.verification import Verification


class CollapseVerification(NamedTuple):
    """If the limit is `eased`, it falls with a load position's allowance, and so load positions rank by that too.

    Paths that carry far more than the rank `sought` are not followed, and may leave a load case without a result.
    """

    verification: Verification
    assumptions: Collapse
    eased: bool
    sought: float = math.inf
