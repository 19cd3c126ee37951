# A tapered box jib, fixed at x = 0. Run it with: girdercheck run FILE
# A bare number is in mm, N or MPa; any number may carry a unit. The manual's dimensions.md sketches each size.
format: 2
title: Tapered box jib
material: S355
girder:
  length: 12 m
  support: cantilever
  section: {height: 1100, width: 600, top_flange: 12, bottom_flange: 12, webs: 8}
  taper:
    align: centre           # or top, for a flat top flange
    stations:
      - {x: 0, height: 1100, width: 600}
      - {x: 12 m, height: 500, width: 400}
  diaphragms: {spacing: 2 m, thickness: 8}
loads:
  - tip: {down: 80 kN, sideways: 8 kN}
  - self_weight
limits: {stress: 200, deflection: 120}   # on top of the proof after eurocode-3
verify:
  models: [shell]
  analyses: [static, buckling]
