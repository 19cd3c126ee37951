"""The papers' model of a crane's box section, and their closed-form optimum."""
