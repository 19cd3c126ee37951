"""The papers' formulas and their refinements. Internal, and independent of `fem`."""
