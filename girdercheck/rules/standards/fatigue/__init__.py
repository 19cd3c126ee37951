"""Fatigue by nominal stress: the stresses at each weld, and their cycles over the life."""
