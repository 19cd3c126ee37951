format: 2
title: "Kovács and Farkas (2017): crane girder with 10 layers of CFRP"
paper: Kovács and Farkas (2017)
assumed:
  - "The paper's h = 400 mm is read as the clear web height, and its 30 mm of web as two webs of 15 mm."
  - "The laminate is as wide as the flange."
material: S355
girder:
  length: 16.5 m
  section: {height: 460, width: 400, top_flange: 30, bottom_flange: 30, webs: 15}
  diaphragms: {spacing: 1650, thickness: 6}
  cfrp: {layers: 10, layer_thickness: 1, E: 234 GPa, adhesive: {thickness: 2, E: 3.8 GPa}}
crane:
  rules: kovacs-2017
  capacity: 200 kN
  trolley: 42.25 kN
  wheel_base: 1.9 m
  welds_peened: true
verify:
  solver: scikit-fem        # solves every static mesh behind the claim of 4 %
  analyses: [static, modal]
  compare: [deflection_vertical, stress_top_corner, stress_bottom_corner, stress_under_wheel, stress_laminate, wheel_pressure]
