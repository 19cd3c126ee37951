"""One plain function for each formula of a standard, as others report it. No standard's own text was read."""
