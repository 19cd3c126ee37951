"""Shell and solid finite element models of a girder. Internal, and independent of `analytic`."""
