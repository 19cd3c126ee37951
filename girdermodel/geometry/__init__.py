"""A girder's plates and fittings, points on them, its mass, and the same girder at other sizes."""
