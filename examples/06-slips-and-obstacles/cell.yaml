# Pick and place while things go wrong, after VLM-DEWM's third task. One step in five fails, and one
# placement in five finds that someone has left a carton there.
#
#   ./plumbline do examples/06-slips-and-obstacles --goals examples/06-slips-and-obstacles/goals.txt --seed 3
robots:
  - {id: arm, payload_kg: 3, gripper_width_m: 0.08}

zones:
  - {id: bench, min_m: [0, 0, -0.05], max_m: [1.4, 1.2, 1]}

objects:
  - {id: table, label: table, center_m: [0.7, 0.6, -0.02], size_m: [1.4, 1.2, 0.04], static: true, role: surface}
  - {id: jig, label: jig, center_m: [1.05, 0.6, 0.015], size_m: [0.08, 0.08, 0.03], static: true}
  - {id: housing, label: housing, center_m: [0.35, 0.35, 0.025], size_m: [0.07, 0.07, 0.05]}
  - {id: motor, label: motor, center_m: [0.35, 0.6, 0.025], size_m: [0.06, 0.06, 0.05]}
  - {id: cap, label: cap, center_m: [0.35, 0.85, 0.02], size_m: [0.05, 0.05, 0.04]}

simulation:
  fault_rate: 0.2
  obstacle_rate: 0.2
