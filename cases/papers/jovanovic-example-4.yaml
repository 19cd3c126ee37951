format: 2
title: "Jovanović (1998), example 4: tapered box of 5 m"
paper: Jovanović (1998)
assumed:
  - "E is inferred from the printed deflections, and the density from example 1."
  - "The paper has no diaphragm; one at the tip keeps the loaded section in shape."
material: {name: steel, yield_strength: 235, E: 206 GPa, density: 7951}
girder:
  length: 5 m
  support: cantilever
  section: {height: 1420, width: 1720, top_flange: 10, bottom_flange: 10, webs: 10}
  taper:
    stations:
      - {x: 0, height: 1420, width: 1720}
      - {x: 5 m, height: 612, width: 894}
  diaphragms: {at: [5 m], thickness: 10}
loads:
  - tip: {down: 500 kN}
  - self_weight
verify:
  solver: scikit-fem        # solves every static mesh behind the claim of 4 %
  compare: [deflection_vertical]
