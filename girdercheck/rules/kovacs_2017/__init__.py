"""The rule set `kovacs-2017`, of Kovács and Farkas (2017)."""
