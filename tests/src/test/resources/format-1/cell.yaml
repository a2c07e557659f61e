# The cell that the folder `data` was recorded with. Neither may ever be regenerated.
design: wall.dxf
robots:
  - {id: left, payload_kg: 9, base_m: [0, -0.5], reach_m: 6, tools: [nailer], limits: {max_grip_force_n: 45}}
  - {id: right, payload_kg: 9}
  - {id: arm, payload_kg: 0.5, zone: bench, gripper_width_m: 0.08}
zones:
  - {id: bench, min_m: [10, 0, -1], max_m: [11, 1, 1]}
objects:
  - {id: table, label: table, center_m: [10.5, 0.5, -0.02], size_m: [1, 1, 0.04], static: true}
  - {id: a, label: cube, center_m: [10.2, 0.2, 0.025], size_m: [0.05, 0.05, 0.05], attributes: {color: red}}
  - {id: box, label: box, center_m: [10.7, 0.7, 0.05], size_m: [0.2, 0.2, 0.1], parts: [{name: lid}], joints: [{name: hinge, type: revolute, open_share: 1}]}
simulation: {workers: random, interventions: 3, fault_rate: 0.15}
