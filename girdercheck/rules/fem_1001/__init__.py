"""The rule set `fem-1001`, after FEM 1.001 (1998)."""
