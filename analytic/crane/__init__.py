"""What the papers' rule sets build on: a crane's section, moments, stations and cost, for one section or many."""
