# One girder of a double-girder overhead crane. Run it with: girdercheck run FILE
# A bare number is in mm, N or MPa; any number may carry a unit. The manual's dimensions.md sketches each size.
format: 2
title: 10 t, 16 m double-girder crane
project: ""
author: ""
checker: ""
material: S235              # edit: the steel grade
girder:
  length: 16 m              # edit: the span
  section: {height: 1000, width: 420, web_spacing: 365, top_flange: 10, bottom_flange: 8, webs: 6}
  diaphragms: auto          # plates across the box, at most twice the web height apart
  stiffeners: auto          # a flat along each web, a quarter of its height below the top
  rail: {width: 50, height: 40, y: over_web, fixing: clipped, eccentricity: 6}
  welds: {top: full-penetration, bottom: 4, diaphragms: 4, stiffeners: 3}   # a number is the throat of two fillets
crane:
  capacity: 10 t            # edit: the hook load of the whole crane
  trolley: 1.5 t            # the whole trolley, with its hoist
  wheel_base: 2 m           # of the trolley
  hoist_speed: 8 m/min
  travel_speed: 40 m/min
  rules: fem-1001           # or eurocode-3
duty: A5                    # edit: the group, or {cycles: 500 000, spectrum: Q2}

# To find the lightest section that passes both the rules and FE, remove the '#' from the next three lines.
#optimise:
#  objective: mass
#  vary: {height: [500, 2000], width: [240, 800], flanges: [5, 30], webs: {stock: [5, 6, 8, 10, 12]}}

verify:
  models: [shell]           # add solid to check the shell model too
