format: 2
title: "Tepić et al. (2014): variant 1, two cells"
paper: Tepić et al. (2014)
assumed:
  - "The load is inferred: the paper gives no force, patch or length. 100 kN on 100 × 100 mm over 1 m fits its deflections."
  - "The paper's H, H1 and B are read as mid-surface dimensions, and the steel as S355."
material: S355
girder:
  length: 1000
  section:
    height: 1011.5
    width: 410
    web_spacing: 400
    top_flange: 15
    bottom_flange: 8
    webs: 10
    mid_plates:
      - {above_bottom: 604, thickness: 8}
loads:
  - patch: {x: 500, y: 0, size: [100, 100], force: 100 kN}
probes:
  under_patch: [500, 0, 490.75]
verify:
  solver: scikit-fem        # solves every static mesh behind the claim of 4 %
  single_cell: true
  compare: [local_deflection]
