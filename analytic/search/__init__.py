"""The formulas' search of a whole girder for its worst places."""
