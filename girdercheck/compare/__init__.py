"""Formulas against finite elements: their values side by side, and whether the two agree."""
