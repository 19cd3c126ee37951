"""Fatigue by nominal stress: what each weld reads, and its cycles over the life."""
