# Lay a mallet on a rail 3 cm wide. Put across it by the middle of its box, the mallet falls off by its heavy end.
#
#   ./plumbline do examples/12-narrow-support --goals examples/12-narrow-support/goals.txt
#   ./plumbline rehearse examples/12-narrow-support 'Place(mallet, rail)' --picture rail.png
#   ./plumbline do examples/12-narrow-support --goal 'On(cube, peg)'       # the gate refuses this stack
robots:
  - {id: arm, payload_kg: 3, gripper_width_m: 0.08}

zones: [{id: bench, min_m: [0, 0, -0.05], max_m: [1.2, 1, 1]}]

objects:
  - {id: table, label: table, center_m: [0.6, 0.5, -0.02], size_m: [1.2, 1, 0.04], static: true, role: surface, material: wood}
  - {id: rail, label: rail, center_m: [0.8, 0.35, 0.04], size_m: [0.03, 0.16, 0.08], material: steel}
  - {id: peg, label: peg, center_m: [0.8, 0.8, 0.04], size_m: [0.006, 0.006, 0.08], static: true, material: steel}
  - {id: mallet, label: mallet, center_m: [0.3, 0.35, 0.015], size_m: [0.18, 0.09, 0.03], material: wood}
  - {id: cube, label: cube, center_m: [0.3, 0.7, 0.025], size_m: [0.05, 0.05, 0.05], attributes: {material: plastic}}

twin:
  shapes: shapes

simulation:
  physics: {pose_error_m: 0.003, pose_error_deg: 3}
