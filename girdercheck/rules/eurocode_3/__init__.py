"""The rule set `eurocode-3`, after EN 1993 and EN 1991-3."""
