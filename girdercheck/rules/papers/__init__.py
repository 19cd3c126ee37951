"""What the rule sets of the papers share: moments by their formulas, and their optimiser."""
