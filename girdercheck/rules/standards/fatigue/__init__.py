"""Fatigue by nominal stress: what each seam reads, and its cycles over the life."""
