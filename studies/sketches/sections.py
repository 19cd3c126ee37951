"""The axes, and the dimensions of a cross-section. Sections are seen from the right end, so +y is to the right."""

from studies.sketches.sheet import INK, PALE, PART, STEEL, WHITE, Sheet


def axes() -> Sheet:
    """Sketch the axes in elevation and in section, with the plates' names and a probe."""
    sheet = Sheet(27)
    sheet.words(30, 25, "Elevation (+y points away from you)", bold=True)
    sheet.girder(6, 8, 54, 18)
    sheet.support(6, 8)
    sheet.support(54, 8)
    sheet.centre_line((6, 13), (56, 13))
    sheet.axis_pair(6, 13, "", "z", 8)
    sheet.words(14, 14.5, "x")
    sheet.words(6, 3.5, "left end, x = 0", "left")
    sheet.wheel(34, 17.75, 0.5, INK)
    sheet.leader("probes: [x, y, z]", (37, 21), (34.4, 18.2))
    sheet.words(79, 25, "Section, seen from the right end", bold=True)
    sheet.box(71, 5, 87, 21)
    sheet.axis_pair(79, 13, "", "z", 4)
    sheet.words(82.5, 11.5, "y")
    sheet.key(79, 22.3, "top_flange")
    sheet.key(79, 3.5, "bottom_flange")
    sheet.key(72, 13, "web_neg", "right")
    sheet.key(86, 14, "web_pos", "left")
    sheet.words(86, 11.8, "rail-side web", "left")
    return sheet


def box_and_i_section() -> Sheet:
    """Sketch the keys of `section`."""
    sheet = Sheet(46)
    sheet.key(25, 44, "shape: box")
    sheet.box(13, 8, 37, 36)
    sheet.axis_pair(25, 22, "y", "z")
    sheet.across("width", 13, 37, 39, 36.4)
    sheet.upright("height", 8, 36, 4, 12.5)
    for web in (15.5, 34.5):
        sheet.centre_line((web, 7), (web, 17))
    sheet.across("web_spacing", 15.5, 34.5, 4, 7, "below")
    sheet.upright("top_flange", 34.8, 36, 39.5, 37.4, "right")
    sheet.upright("bottom_flange", 8, 9.2, 39.5, 37.4, "right")
    sheet.across("webs[0]", 15, 16, 22, 22, "left")
    sheet.across("webs[1]", 34, 35, 22, 22, "right")
    sheet.key(73, 44, "shape: i")
    sheet.plate(62, 34.8, 84, 36)
    sheet.plate(66, 8, 80, 9.2)
    sheet.plate(72.5, 9.2, 73.5, 34.8)
    sheet.across("top_width", 62, 84, 39, 36.4)
    sheet.across("bottom_width", 66, 80, 4, 7.6, "below")
    sheet.upright("height", 8, 36, 58, (65.5, 61.5))
    sheet.across("webs", 72.5, 73.5, 22, 22, "right")
    sheet.upright("top_flange", 34.8, 36, 86.5, 84.4, "right")
    sheet.upright("bottom_flange", 8, 9.2, 83, 80.4, "right")
    return sheet


def mid_plate_and_stiffeners() -> Sheet:
    """Sketch the keys of `mid_plates` and `stiffeners`."""
    sheet = Sheet(42)
    sheet.key(18, 40, "section.mid_plates")
    sheet.box(8, 4, 28, 36)
    for web in (9.7, 24.7):
        sheet.plate(web, 24, web + 1.6, 34.8)
    sheet.plate(11, 23.5, 25, 24.5, PART)
    sheet.centre_line((7, 24), (14, 24))
    sheet.upright("above_bottom", 4, 24, 4.5, 7.5)
    sheet.upright("", 23.5, 24.5, 18, 18)
    sheet.key(18, 20, "thickness")
    sheet.across("webs_above", 24.7, 26.3, 30, 30, "right")
    sheet.key(72, 40, "stiffeners")
    sheet.box(50, 4, 94, 36)
    for stem, lip in ((53, 61), (82, 82)):
        sheet.plate(stem, 26.5, stem + 9, 27.5, PART)
        sheet.plate(lip, 22.5, lip + 1, 26.5, PART)
    sheet.centre_line((49, 27), (56, 27))
    sheet.upright("below_top", 27, 36, 46.5, 49.5)
    sheet.across("width", 53, 62, 29.5, 27.8)
    sheet.upright("lip", 22.5, 27.5, 64.5, 62.3, "right")
    sheet.upright("", 26.5, 27.5, 87, 87)
    sheet.key(86.5, 31, "thickness")
    sheet.centre_line((72, 2), (72, 38))
    sheet.plate(80.5, 5.2, 81.5, 12, PART)
    sheet.plate(77.5, 11, 80.5, 12, PART)
    sheet.across("y", 72, 81, 14.5, (14.5, 12.3))
    sheet.upright("width", 5.2, 12, 85, (85, 81.8))
    sheet.leader("flange: bottom", (68, 8), (80.5, 8))
    return sheet


def _rail(sheet: Sheet) -> None:
    sheet.key(22, 34, "rail")
    sheet.plate(2, 12, 34, 13.5)
    sheet.plate(24.3, 5, 25.7, 12)
    sheet.plate(20, 21, 30, 23.5, WHITE)
    sheet.plate(20, 13.5, 30, 21, PART)
    sheet.centre_line((5, 3), (5, 17))
    sheet.centre_line((25, 3), (25, 29))
    sheet.across("y", 5, 25, 7, 7)
    sheet.words(15, 4.5, "here: over_web")
    sheet.across("", 20, 30, 16, 16)
    sheet.key(22.5, 17.5, "width")
    sheet.upright("height", 13.5, 23.5, 17, 19.6, "left")
    sheet.upright("wear", 21, 23.5, 32.5, 30.3, "right")
    sheet.arrow((28, 30), (28, 21))
    sheet.across("eccentricity", 25, 28, 27.5, 27.5, "left")


def _fillets(sheet: Sheet) -> None:
    sheet.key(52, 34, "welds")
    sheet.plate(42, 12, 62, 14)
    sheet.plate(51, 14, 53, 28)
    sheet.shape([(53, 14), (59, 14), (53, 20)], PART)
    sheet.shape([(51, 14), (45, 14), (51, 20)], PART)
    sheet.arrow((53, 14), (56, 17), INK, heads="<|-|>")
    sheet.leader("throat (a)", (56.5, 22.5), (54.8, 16.2))
    sheet.across("leg (z)", 45, 51, 9, 11.6, "below")
    sheet.key(52, 30, "sides: 2")


def _laminate(sheet: Sheet) -> None:
    sheet.key(78, 34, "cfrp")
    sheet.plate(68, 20, 84, 22)
    for web in (69, 82):
        sheet.plate(web, 22, web + 1, 28, STEEL)
    sheet.plate(70, 18.5, 82, 20, PALE)
    for bottom in (16.5, 14.5, 12.5):
        sheet.plate(70, bottom, 82, bottom + 2, PART)
    sheet.across("width", 70, 82, 9, 12.1, "below")
    sheet.key(76, 15.5, "layers: 3")
    sheet.upright("adhesive\n.thickness", 18.5, 20, 85.5, 82.3, "right")
    sheet.upright("layer_thickness", 12.5, 14.5, 84.5, 82.3, "right")


def rail_weld_and_laminate() -> Sheet:
    """Sketch the keys of `rail`, of a weld and of `cfrp`."""
    sheet = Sheet(36)
    _rail(sheet)
    _fillets(sheet)
    _laminate(sheet)
    return sheet
