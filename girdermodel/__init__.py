"""What a girder is: case schema, units, plates, loads and result records. Internal."""
