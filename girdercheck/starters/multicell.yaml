# A two-cell box under a wheel between its webs. Run it with: girdercheck run FILE
# A bare number is in mm, N or MPa; any number may carry a unit. The manual's dimensions.md sketches each size.
# x runs along the girder, y across from the centre line, z up from half the height.
format: 2
title: Two-cell box girder under a patch load
material: S355
girder:
  length: 6 m
  section:
    height: 800
    width: 360
    top_flange: 18
    bottom_flange: 8
    webs: 8
    mid_plates:
      - {above_bottom: 560, thickness: 8, webs_above: 10}
loads:
  - patch: {x: 3 m, y: 0, size: [120, 100], force: 60 kN}
  - self_weight
probes:
  under_wheel: [3 m, 0, 382]
limits: {stress: 160, deflection: 8, local_deflection: 2}   # on top of the proof after eurocode-3

# To find the lightest section that passes both the limits and FE, remove the '#' from the next lines.
#optimise:
#  vary:
#    height: [400, 1200]
#    width: [300, 500]
#    mid_plate_position: [250, 1000]
#    top_flange: [6, 30]
#    bottom_flange: [6, 30]
#    webs: [6, 20]
#    webs_above: [6, 20]
#    mid_plate: [6, 20]

verify:
  models: [shell]
  single_cell: false        # true also solves the one-cell girder of equal area
