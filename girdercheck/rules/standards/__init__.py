"""The checks, clauses and crane data that the rule sets after a standard share."""
