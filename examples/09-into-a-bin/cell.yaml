# An arm in front of a shelf that it knows only from one depth view. Reach for the carton in the lower bin:
#   ./plumbline path examples/09-into-a-bin --to-m 0.98,0.04,0.44 --rpy-deg 0,90,0 --approach-m 0.2 --target carton --svg path.svg
robots:
  - id: picker
    payload_kg: 5
    arm:
      urdf: ../08-two-arms/arm.urdf
      tip: palm
      position_m: [0, 0, 0]
      home: [-1.2, 0.2, 1.9, -0.53, -1.57, 0]

zones: [{id: cell, min_m: [-1.5, -1.5, -0.1], max_m: [1.5, 1.5, 2]}]

# The frame is rendered, not recorded.
map: {frames: frames, min_m: [0.5, -0.6, -0.02], max_m: [1.4, 0.6, 1.1]}

objects:
  - {id: carton, label: carton, center_m: [1.02, 0.04, 0.39], size_m: [0.08, 0.06, 0.16]}
