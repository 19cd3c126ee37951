"""The dimensions along a girder: supports, diaphragms, taper and steps."""

from studies.sketches.sheet import INK, PALE, PART, Sheet


def supports() -> Sheet:
    """Sketch a continuous girder with an overhang and restraints, and a cantilever."""
    sheet = Sheet(44)
    sheet.girder(16, 30, 96, 35)
    sheet.wall(16, 27, 38)
    sheet.key(14, 32.5, "fixed_ends:\nleft", "right")
    sheet.support(50, 30)
    sheet.support(84, 30)
    sheet.across("supports_at[1]", 16, 50, 24, 26.5)
    sheet.across("supports_at[2]", 16, 84, 20, 27)
    sheet.across("length", 16, 96, 16, (27, 29.5))
    sheet.words(90, 27, "overhang")
    for x in (42, 67):
        sheet.wheel(x, 35, 0.8, PART)
    sheet.across("lateral_restraints.at[0]", 16, 42, 40, (38.5, 36))
    sheet.leader("flange: top", (71, 39), (67.6, 35.7))
    sheet.girder(6, 5, 42, 9)
    sheet.support(6, 5)
    sheet.support(42, 5)
    sheet.key(24, 11, "support: simple")
    sheet.girder(60, 5, 96, 9)
    sheet.wall(60, 3, 11)
    sheet.key(78, 11, "support: cantilever")
    sheet.words(61, 3, "root, x = 0", "left")
    sheet.words(96, 3, "tip", "right")
    return sheet


def bearing_and_end_plate() -> Sheet:
    """Sketch the two kinds of real support, and an ideal one under a bare web."""
    sheet = Sheet(32)
    sheet.key(12, 30, "bearing")
    sheet.girder(4, 10, 22, 24)
    sheet.plate(7.5, 10.5, 8.5, 23.5, PART)
    sheet.plate(4, 8.5, 12, 10, PART)
    sheet.support(8, 8.5)
    sheet.across("length", 4, 12, 4, 8, "below")
    sheet.across("diaphragm", 7.5, 8.5, 17, 17, "right")
    sheet.key(53, 30, "end_plate")
    sheet.girder(31, 10, 46, 24)
    sheet.plate(31, 10, 32.2, 24, PART)
    sheet.across("thickness", 31, 32.2, 17, 17, "right")
    sheet.plate(51, 10, 73, 24, PART)
    sheet.box(56, 10, 68, 24, 1)
    for x in (53, 71):
        for y in (12.5, 15.5, 18.5, 21.5):
            sheet.wheel(x, y, 0.5, INK)
    sheet.across("bolt_gauge", 53, 71, 6, 11.5, "below")
    sheet.words(89, 30, "Neither, and a bare web")
    sheet.girder(83, 10, 98, 24)
    sheet.plate(83, 9, 90, 10, PALE)
    sheet.across("support_length", 83, 90, 6, 8.6, "below")
    return sheet


def diaphragms() -> Sheet:
    """Sketch the keys of `diaphragms`, with an opening and short diaphragms."""
    sheet = Sheet(36)
    sheet.girder(3, 10, 57, 26)
    for x in (3.4, 21, 39, 56.6):
        sheet.plate(x - 0.4, 10.5, x + 0.4, 25.5, PART)
    for x in (9, 15, 27, 33, 45, 51):
        sheet.plate(x - 0.3, 20, x + 0.3, 25.5, PART)
    sheet.across("at[1]", 3, 21, 6, 9.5, "below")
    sheet.across("spacing (at most)", 21, 39, 6, 9.5, "below")
    sheet.across("thickness", 20.6, 21.4, 14, 14, "right")
    sheet.across("short.thickness", 8.7, 9.3, 29, 26.3, "right")
    sheet.leader("short.per_bay: 2", (37, 31), (33, 25))
    sheet.upright("", 20, 25.5, 48, (45.5, 48))
    sheet.key(48, 18.3, "short.depth")
    sheet.plate(67, 7.2, 87, 28.8, PART)
    sheet.box(64, 6, 90, 30)
    sheet.hole(71, 11, 83, 25, 3)
    sheet.across("opening.width", 71, 83, 32, 22)
    sheet.upright("opening.height", 11, 25, 95, 80)
    sheet.arrow((74, 14), (71.9, 11.9), INK)
    sheet.key(77.3, 16.6, "opening\n.radius")
    return sheet


def taper_and_steps() -> Sheet:
    """Sketch the keys of `taper` and `steps`."""
    sheet = Sheet(58)
    sheet.key(27, 56, "taper, align: top")
    sheet.shape([(8, 53), (48, 53), (48, 48), (36, 41), (24, 41), (8, 48)], PALE)
    sheet.upright("height", 48, 53, 6.8, 7.6, "left")
    sheet.upright("height", 41, 53, 24, 24, "right")
    sheet.across("stations[1].x", 8, 24, 38, (47.5, 40.6), "below")
    sheet.key(76, 56, "taper, align: centre")
    sheet.shape([(58, 53), (88, 49.5), (88, 44.5), (58, 41)], PALE)
    sheet.centre_line((57, 47), (89, 47))
    sheet.upright("height", 41, 53, 55.5, 57.6)
    sheet.upright("height", 44.5, 49.5, 91, 88.4, "right")
    sheet.words(76, 33, "The same, from above")
    sheet.shape([(58, 31), (88, 29), (88, 24), (58, 22)], PALE)
    sheet.upright("width", 22, 31, 55.5, 57.6)
    sheet.upright("width", 24, 29, 91, 88.4, "right")
    sheet.key(30, 21.5, "steps")
    sheet.plate(20, 6, 70, 19, PALE)
    sheet.shape([(20, 19), (70, 19), (70, 16.5), (46, 16.5), (40, 18), (20, 18)])
    sheet.shape([(20, 6), (70, 6), (70, 8.5), (46, 8.5), (40, 7), (20, 7)])
    sheet.line((40, 6), (40, 19))
    sheet.across("steps[0].x", 20, 40, 3.5, 5.6, "below")
    sheet.upright("section.top_flange", 18, 19, 18, 19.6, "left")
    sheet.upright("steps[0].top_flange", 16.5, 19, 72.5, 70.4, "right")
    sheet.upright("steps[0].bottom_flange", 6, 8.5, 72.5, 70.4, "right")
    sheet.key(56, 12.5, "steps[0].webs")
    sheet.key(30, 12.5, "section.webs")
    return sheet
