# One runway beam under an overhead crane. Run it with: girdercheck run FILE
# A bare number is in mm, N or MPa; any number may carry a unit. The manual's dimensions.md sketches each size.
format: 2
title: 6 m runway beam for a 10 t crane
project: ""
author: ""
checker: ""
material: S355              # edit: the steel grade
girder:
  length: 6 m               # edit; for a continuous beam add supports_at: [0, 6 m, 12 m]
  section: HEB 400
  rail: {profile: A55, fixing: clipped, wear: 5, eccentricity: 14}
  diaphragms: {at: [0, 6 m], thickness: 15}   # bearing stiffeners
  welds: {diaphragms: 5}    # the throat of their fillets
crane:
  layout: runway
  rules: eurocode-3
  capacity: 10 t            # edit: the hook load
  trolley: 1 t
  bridge: 6 t               # the crane without its trolley
  bridge_span: 18 m
  approach: 1 m             # of the hook to this runway
  wheel_base: 3 m           # of the crane's end carriage
  cranes: 1                 # for two, give the gap between their nearest wheels: gap: 1 m
  hoist_speed: 8 m/min
  hoist_class: HC2
  travel_speed: 40 m/min
duty: S3                    # edit: the class, or {cycles: 500 000, spectrum: Q2}
limits:
  deflection: L/600
  sideways_deflection: L/600

# To find the lightest section that passes FE, remove the '#' from the next two lines.
#optimise:
#  vary: {profile: [HEA, HEB]}
