"""Formulas against finite elements: what is compared, and whether the two agree."""
