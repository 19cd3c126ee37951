"""The formulas of the papers and the standards, and their refinements. Internal, and independent of `fem`."""
