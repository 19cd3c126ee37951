# A single-girder crane with a hoist on its bottom flange. Run it with: girdercheck run FILE
# A bare number is in mm, N or MPa; any number may carry a unit. The manual's dimensions.md sketches each size.
format: 2
title: 3.2 t, 9 m single-girder crane
project: ""
author: ""
checker: ""
material: S355              # edit: the steel grade
girder:
  length: 9 m               # edit: the span
  section: HEA 340          # or plates: {shape: i, height: 400, width: 260, top_flange: 14, bottom_flange: 18, webs: 8}
  diaphragms: {at: [0, 9 m], thickness: 15}   # stiffeners at the end carriages
  welds: {diaphragms: 5}    # the throat of their fillets
crane:
  layout: single-girder
  rules: fem-1001           # or eurocode-3
  capacity: 3.2 t           # edit: the hook load
  trolley: 350 kg           # edit: the hoist's weight
  wheel_base: 400           # of the hoist
  from_edge: 15             # of the wheels, on the bottom flange
  approach: 600             # of the hook to each end
  end_carriage: {weight: 150 kg, wheels: 2}
  hoist_speed: 5 m/min
  travel_speed: 32 m/min
duty: A4                    # edit: the group, or {cycles: 250 000, spectrum: Q2}
limits:
  deflection: L/600
  sideways_deflection: L/600

# To find the lightest section that passes FE, remove the '#' from the next two lines.
#optimise:
#  vary: {profile: [HEA, HEB, IPE]}
