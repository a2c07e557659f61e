# A bench with two blocks, a peg and its socket, for an outside planner to work on.
robots:
  - {id: arm, payload_kg: 3, gripper_width_m: 0.08}

zones:
  - {id: bench, min_m: [0, 0, -0.05], max_m: [1, 1, 1]}

objects:
  - {id: table, label: table, center_m: [0.5, 0.5, -0.02], size_m: [1, 1, 0.04], static: true, role: surface}
  - {id: red, label: block, center_m: [0.3, 0.3, 0.025], size_m: [0.05, 0.05, 0.05], attributes: {color: red}}
  - {id: blue, label: block, center_m: [0.3, 0.3, 0.075], size_m: [0.05, 0.05, 0.05], attributes: {color: blue}}
  - {id: peg, label: peg, center_m: [0.7, 0.3, 0.04], size_m: [0.02, 0.02, 0.08], yaw_deg: 30}
  - {id: socket, label: socket, center_m: [0.7, 0.7, 0.02], size_m: [0.04, 0.04, 0.04], static: true}

simulation:
  blind_rate: 0
