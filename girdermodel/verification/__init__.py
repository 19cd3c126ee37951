"""What a girder is searched for, under which loads, and how the governing values are read."""
