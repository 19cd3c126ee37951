"""The dimensions of a crane: a bridge, a runway and a gantry."""

from studies.sketches.sheet import INK, KEY, LOAD, PALE, PART, STEEL, Sheet


def _trolley(sheet: Sheet, middle: float, rail: float, hook: float) -> None:
    """Draw a trolley whose wheels are 12 apart, and its hook load down to the height `hook`."""
    sheet.plate(middle - 8, rail + 1.8, middle + 8, rail + 4.6, PART)
    for x in (middle - 6, middle + 6):
        sheet.wheel(x, rail + 1.3)
    sheet.key(middle, rail + 3.2, "trolley", colour=LOAD)
    sheet.arrow((middle, rail + 1.8), (middle, hook))
    sheet.key(middle + 1, hook + 1, "capacity", "left", colour=LOAD)


def bridge() -> Sheet:
    """Sketch a double-girder bridge from the side and from its end."""
    sheet = Sheet(37)
    sheet.words(31, 35, "From the side", bold=True)
    sheet.girder(4, 16, 58, 22)
    for x in (4, 58):
        sheet.plate(x - 1.5, 13.5, x + 1.5, 16, STEEL)
        sheet.plate(x - 0.5, 12, x + 0.5, 13.5, INK)
    _trolley(sheet, 18, 22, 11)
    sheet.across("wheel_base", 12, 24, 29, 23.3)
    sheet.across("approach", 4, 18, 8, (11.5, 10.5), "below")
    sheet.across("girder.length", 4, 58, 3.5, 11.5, "below")
    sheet.line((46, 22), (50, 22), colour=LOAD, width=3)
    sheet.across("wheel_length", 46, 50, 26, 22.5)
    sheet.words(81, 35, "From the end", bold=True)
    sheet.box(73, 16, 79, 24, 0.5)
    sheet.box(83, 16, 89, 24, 0.5)
    sheet.plate(70, 13, 92, 16)
    sheet.key(81, 14.5, "end_carriage", colour=LOAD)
    sheet.line((63, 10.7), (99, 10.7), width=1.4)
    for x in (72, 90):
        sheet.wheel(x, 12.2, 1.5)
    sheet.across("bridge_wheel_base", 72, 90, 3.5, 12.2, "below")
    sheet.plate(95, 9.8, 97, 11.6, PART)
    sheet.across("", 90, 96, 7.5, 9.5)
    sheet.key(89, 7.5, "guide_rollers", "right")
    sheet.upright("", 10.7, 16, 66, (66, 69.6))
    sheet.key(66, 17.7, "leg_height")
    sheet.plate(92, 14, 96, 15, PART)
    sheet.across("", 92, 96, 18, 15.3)
    sheet.line((94, 18), (94, 25), colour=KEY, width=0.4)
    sheet.key(93.5, 26.3, "buffer_stroke")
    return sheet


def runway() -> Sheet:
    """Sketch two cranes on a runway, from above."""
    sheet = Sheet(44)
    sheet.words(50, 42, "From above", bold=True)
    sheet.plate(12, 9, 94, 11, PART)
    sheet.plate(12, 35, 94, 37, PALE)
    sheet.words(94, 6.8, "the runway beam of the case", "right")
    for left in (26, 52):
        sheet.plate(left + 4, 10, left + 12, 36, PALE)
        for y in (10, 36):
            sheet.plate(left - 2, y - 0.6, left + 18, y + 0.6)
            sheet.wheel(left, y, 1.1)
            sheet.wheel(left + 16, y, 1.1)
        sheet.key(left + 8, 29, "bridge", colour=LOAD)
    sheet.plate(55, 15, 65, 23, STEEL)
    sheet.key(60, 21.3, "trolley", colour=LOAD)
    sheet.wheel(60, 18, 0.6, LOAD)
    sheet.upright("approach (of the hook)", 10, 18, 74, (71, 61), "right")
    sheet.upright("bridge_span", 10, 36, 8, 11.5)
    sheet.across("wheel_base", 26, 42, 5, 8.6, "below")
    sheet.across("gap", 42, 52, 5, 8.6, "below")
    sheet.key(84, 29, "cranes: 2")
    return sheet


def gantry() -> Sheet:
    """Sketch a gantry with overhangs from the side and from its end."""
    sheet = Sheet(42)
    sheet.words(33, 40, "From the side", bold=True)
    for x in (17, 53):
        sheet.shape([(x - 1.5, 27), (x + 1.5, 27), (x + 0.6, 11), (x - 0.6, 11)])
    sheet.girder(3, 27, 63, 32)
    _trolley(sheet, 34, 32, 19)
    sheet.line((12, 11), (64, 11), width=1.4)
    sheet.across("girder.supports_at[0]", 3, 17, 7.5, (26.5, 10.5), "right")
    sheet.across("girder.supports_at[1]", 3, 53, 3.5, 10.5, "below")
    sheet.upright("leg_height", 11, 27, 60, 60)
    sheet.words(84, 40, "From the end", bold=True)
    sheet.shape([(77, 27), (91, 27), (96, 13), (94, 13), (89.5, 25.5), (78.5, 25.5), (74, 13), (72, 13)])
    sheet.box(77, 27, 82, 33, 0.3)
    sheet.box(86, 27, 91, 33, 0.3)
    sheet.key(84, 35, "girders: 2")
    sheet.line((69, 11), (99, 11), width=1.4)
    for x in (73, 95):
        sheet.wheel(x, 12.3)
    sheet.across("bridge_wheel_base", 73, 95, 7.5, 10.5, "below")
    sheet.arrow((76, 16), (76, 11.3))
    sheet.key(77, 14, "hold_down", "left", colour=LOAD)
    return sheet
