"""A validated case, and the same case with other dimensions."""
