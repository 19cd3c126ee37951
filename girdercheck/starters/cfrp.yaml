# A crane girder of limited depth, stiffened by a CFRP laminate. Run it with: girdercheck run FILE
# A bare number is in mm, N or MPa; any number may carry a unit. The manual's dimensions.md sketches each size.
format: 2
title: Crane girder with a CFRP laminate
material: S355
girder:
  length: 15 m
  section: {height: 440, width: 380, top_flange: 25, bottom_flange: 25, webs: 12}
  diaphragms: {spacing: 1500, thickness: 6}
  cfrp:
    layers: 6
    layer_thickness: 1
    E: 234 GPa
    adhesive: {thickness: 2, E: 3.8 GPa}
crane:
  capacity: 20 t
  trolley: 4 t
  wheel_base: 1.9 m
  welds_peened: true        # raises the fatigue limit of the diaphragm welds
  rules: kovacs-2017        # a paper's rules: the report says whether they are met, but they are no complete proof
optimise:                   # remove this block to check the layers given above
  objective: cost
  vary: {cfrp_layers: [0, 20]}
