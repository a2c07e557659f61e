# Put a banana into a basket whose handle arches over its middle. An arm with a URDF does it, so each grasp and
# each release is checked against its reach.
#
#   ./plumbline do examples/11-into-a-basket --goals examples/11-into-a-basket/goals.txt
#   ./plumbline rehearse examples/11-into-a-basket 'Insert(banana, basket)' --picture basket.png
robots:
  - id: arm
    payload_kg: 3
    gripper_width_m: 0.08
    arm:
      urdf: ../08-two-arms/arm.urdf
      tip: palm
      position_m: [0, 0, 0]
      home: [-1.2, 0.2, 1.9, -0.53, -1.57, 0]

zones: [{id: bench, min_m: [-0.3, -0.7, -0.05], max_m: [1.1, 0.7, 1.2]}]

objects:
  - {id: table, label: table, center_m: [0.4, 0, -0.02], size_m: [1.4, 1.4, 0.04], static: true, role: surface, material: wood}
  - {id: basket, label: basket, center_m: [0.65, 0.2, 0.055], size_m: [0.28, 0.2, 0.11], role: container, material: wood}
  - {id: banana, label: banana, center_m: [0.6, -0.25, 0.016], size_m: [0.15, 0.046, 0.032], material: fruit}

twin:
  shapes: shapes

simulation:
  physics: {pose_error_m: 0.003, pose_error_deg: 3}
