"""Where loads stand, and which way is positive. Every arrow shows a positive value."""

from studies.sketches.sheet import LOAD, PALE, PART, Sheet


def _fixed_loads(sheet: Sheet) -> None:
    sheet.girder(10, 50, 90, 55)
    sheet.axis_pair(3, 60, "x", "z")
    sheet.line((22, 55), (28, 55), colour=LOAD, width=3)
    sheet.arrow((25, 63), (25, 55.3))
    sheet.key(25, 66.5, "point, patch")
    sheet.key(24, 62, "force", "right", colour=LOAD)
    sheet.arrow((28, 56), (34, 56))
    sheet.key(34.5, 56.5, "axial", "left", colour=LOAD)
    sheet.across("length", 22, 28, 58.5, 55.5, "left")
    sheet.across("x", 10, 25, 47, 49.6)
    sheet.key(55, 66.5, "line")
    sheet.line((46, 59), (64, 59), colour=LOAD)
    for x in range(46, 65, 3):
        sheet.arrow((x, 59), (x, 55))
    sheet.key(55, 60.5, "load", colour=LOAD)
    sheet.across("start", 10, 46, 43.5, 49.6)
    sheet.across("end", 10, 64, 40, 49.6)
    sheet.key(78, 66.5, "masses")
    sheet.plate(74.5, 55, 81.5, 58.5, PART)
    sheet.key(78, 56.7, "mass", colour=LOAD)
    sheet.across("length", 74.5, 81.5, 60.5, 58.8)
    sheet.across("x", 10, 78, 36.5, 49.6)


def _train(sheet: Sheet) -> None:
    sheet.key(4, 29, "train", "left")
    sheet.girder(10, 19, 90, 23)
    for x in (40, 58):
        sheet.wheel(x, 24.3)
        sheet.arrow((x, 30), (x, 25.6))
    sheet.key(59, 28, "wheels[1].force", "left", colour=LOAD)
    sheet.across("wheels[1].at", 40, 58, 31.5, 30)
    sheet.key(39, 28, "wheels[0].at: 0", "right")
    sheet.across("travel: [least x, largest x]", 18, 84, 16.5, 18.6, "below")


def _end_loads(sheet: Sheet) -> None:
    sheet.girder(7, 4, 23, 8)
    sheet.arrow((7, 6), (2, 6))
    sheet.arrow((23, 6), (28, 6))
    sheet.key(15, 10, "axial", colour=LOAD)
    sheet.girder(42, 4, 60, 8)
    sheet.arrow((41, 2.5), (41, 9.5), bend=-0.7)
    sheet.arrow((61, 2.5), (61, 9.5), bend=0.7)
    sheet.key(51, 10, "end_moments", colour=LOAD)
    sheet.key(38, 6, "left", "right", colour=LOAD)
    sheet.key(64, 6, "right", "left", colour=LOAD)
    sheet.girder(76, 4, 92, 8)
    sheet.wall(76, 2, 10)
    sheet.arrow((92, 13), (92, 8))
    sheet.key(91, 11, "tip.down", "right", colour=LOAD)


def along_the_girder() -> Sheet:
    """Sketch each kind of load from the side."""
    sheet = Sheet(69)
    _fixed_loads(sheet)
    _train(sheet)
    _end_loads(sheet)
    return sheet


def across_the_girder() -> Sheet:
    """Sketch the surfaces that a load may stand on, and a patch from above."""
    sheet = Sheet(36)
    sheet.key(14, 34, "surface: top")
    sheet.box(3, 4, 25, 20, 1)
    sheet.centre_line((14, 2), (14, 29))
    sheet.line((17, 20), (21, 20), colour=LOAD, width=3)
    sheet.arrow((19, 29), (19, 20.3))
    sheet.key(20, 29, "force", "left", colour=LOAD)
    sheet.arrow((21, 21), (27, 21))
    sheet.key(21, 23, "sideways", "left", colour=LOAD)
    sheet.across("y", 14, 19, 26, 26)
    sheet.across("width", 17, 21, 16, 19.5, "below")
    sheet.key(38, 34, "surface: webs")
    sheet.box(32, 4, 44, 20, 1)
    for x in (33.5, 42.5):
        sheet.arrow((x, 26), (x, 20))
    sheet.key(60, 34, "surface: bottom_flange")
    sheet.plate(51, 23, 69, 24.2)
    sheet.plate(51, 8, 69, 9.2)
    sheet.plate(59.5, 9.2, 60.5, 23)
    for x in (54.5, 65.5):
        sheet.arrow((x, 16), (x, 9.2))
    sheet.across("from_edge", 65.5, 69, 5, 7.6, "below")
    sheet.words(87, 34, "A patch, from above")
    sheet.plate(76, 8, 98, 26, PALE)
    sheet.centre_line((75, 13), (99, 13))
    sheet.axis_pair(76, 2, "x", "y", 3)
    sheet.plate(84, 16, 93, 23, PART)
    sheet.across("size[0]", 84, 93, 28, 23.3)
    sheet.upright("size[1]", 16, 23, 96.5, 93.3)
    sheet.upright("y", 13, 19.5, 80.5, (80.5, 88.5), "left")
    return sheet
