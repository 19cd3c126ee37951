"""The shell model's search of a whole girder for its worst places."""
