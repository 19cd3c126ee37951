"""The manual's sketches of the axes and of each dimension of a case file. They are not to scale."""
