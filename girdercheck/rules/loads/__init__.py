"""From the loads of a case to the load cases and work cycles that are solved."""
