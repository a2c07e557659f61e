# Putting a thing in a closed drawer, after UniManip. The robot has to dock, take the handle, pull, let go,
# fetch the tape from another bench, and shut the drawer again.
#
#   ./plumbline do examples/07-drawer --goals examples/07-drawer/goals.txt
robots:
  - {id: helper, payload_kg: 2, zone: room, base_m: [2, 0.6], reach_m: 0.9}

zones:
  - {id: room, min_m: [0, 0, 0], max_m: [4, 3, 2]}

objects:
  - {id: desk, label: desk, center_m: [0.9, 2.3, 0.375], size_m: [1.0, 0.6, 0.75], static: true, role: surface}
  - {id: cabinet, label: cabinet, center_m: [3.2, 2.4, 0.3], size_m: [0.5, 0.45, 0.6], static: true}
  - id: drawer
    label: drawer
    center_m: [3.2, 2.4, 0.67]
    size_m: [0.4, 0.4, 0.14]
    static: true
    role: container
    parts: [{name: handle, offset_m: [0, -0.23, 0]}]
    joints: [{name: slide, type: prismatic, open_share: 0, travel_m: [0, -0.25, 0]}]
  - {id: tape, label: tape, center_m: [0.9, 2.25, 0.775], size_m: [0.07, 0.07, 0.05], mass_kg: 0.1}

simulation:
  fault_rate: 0.1
