"""The rule set `savkovic-2013`, of Savković et al. (2013)."""
