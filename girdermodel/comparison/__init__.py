"""The fixed quantities that formulas and finite elements both compute, so that they can be compared."""
