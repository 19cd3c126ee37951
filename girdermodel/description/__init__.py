"""The girder, its steel, its loads and its crane, as validated blocks of a case."""
