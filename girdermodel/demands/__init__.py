"""The records that an analysis returns: stresses, deflections, critical factors and stress ranges."""
