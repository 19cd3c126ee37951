"""The papers' rule sets, each in a module named after it, and what they share. A rule takes one section or many."""
