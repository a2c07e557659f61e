# Stand a fallen cup upright on a post, and put another upside down on a box. Each is grasped so that it can be turned.
#
#   ./plumbline do examples/13-cups --goals examples/13-cups/goals.txt
#   ./plumbline rehearse examples/13-cups 'Place(blue_cup, box)' --goal 'UpsideDown(blue_cup)' --picture cup.png
robots:
  - {id: arm, payload_kg: 3, gripper_width_m: 0.08}

zones: [{id: bench, min_m: [0, 0, -0.05], max_m: [1.2, 1, 1]}]

objects:
  - {id: table, label: table, center_m: [0.6, 0.5, -0.02], size_m: [1.2, 1, 0.04], static: true, role: surface, material: wood}
  - {id: box, label: box, center_m: [0.8, 0.3, 0.03], size_m: [0.1, 0.045, 0.06], material: wood}
  - {id: post, label: post, center_m: [0.8, 0.7, 0.04], size_m: [0.036, 0.036, 0.08], static: true, material: wood}
  - {id: blue_cup, label: cup, center_m: [0.3, 0.3, 0.0425], size_m: [0.064, 0.064, 0.085], material: plastic, attributes: {color: blue}}
  - id: red_cup
    label: cup
    center_m: [0.3, 0.7, 0.032]
    size_m: [0.09, 0.064, 0.064]
    rpy_deg: [0, 84.6, 0]       # it lies on its side
    material: plastic
    attributes: {color: red}

twin:
  shapes: shapes

simulation:
  physics: {pose_error_m: 0.003, pose_error_deg: 3}
