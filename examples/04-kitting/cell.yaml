# Kitting across three zones, after VLM-DEWM's first task. A mobile robot gathers the red parts from the store
# into a tray, and carries the tray to dispatch. One part is buried, and one has never been seen.
#
#   ./plumbline do examples/04-kitting --goals examples/04-kitting/goals.txt
#   ./plumbline do examples/04-kitting "Assemble the red kit and take it to zone C"    # with a model
robots:
  - {id: runner, payload_kg: 3, zone: B}

zones:
  - {id: A, min_m: [0, 0, 0], max_m: [2, 2, 2], leads_to: [B]}
  - {id: B, min_m: [3, 0, 0], max_m: [5, 2, 2], leads_to: [A, C]}
  - {id: C, min_m: [6, 0, 0], max_m: [8, 2, 2], leads_to: [B]}

objects:
  - {id: store, label: bench, center_m: [1, 1, 0.4], size_m: [1.4, 1.2, 0.8], static: true, role: surface}
  - {id: kitting, label: bench, center_m: [4, 1, 0.4], size_m: [1.4, 1.2, 0.8], static: true, role: surface}
  - {id: dispatch, label: bench, center_m: [7, 1, 0.4], size_m: [1.4, 1.2, 0.8], static: true, role: surface}
  - {id: red_tray, label: tray, role: tray, center_m: [4, 1, 0.83], size_m: [0.3, 0.24, 0.06], mass_kg: 0.4, attributes: {color: red}}
  - {id: red_chip, label: chip, center_m: [0.7, 0.8, 0.815], size_m: [0.05, 0.05, 0.03], mass_kg: 0.05, attributes: {color: red}}
  - {id: blue_chip, label: chip, center_m: [0.7, 0.8, 0.845], size_m: [0.05, 0.05, 0.03], mass_kg: 0.05, attributes: {color: blue}}
  - {id: red_relay, label: relay, center_m: [1.3, 0.8, 0.82], size_m: [0.06, 0.04, 0.04], yaw_deg: 40, mass_kg: 0.1, attributes: {color: red}}
  - {id: blue_relay, label: relay, center_m: [1.3, 1.25, 0.82], size_m: [0.06, 0.04, 0.04], mass_kg: 0.1, attributes: {color: blue}}

simulation:
  fault_rate: 0.05
  unseen:
    - {label: capacitor, center_m: [0.65, 1.25, 0.825], size_m: [0.03, 0.03, 0.05], mass_kg: 0.02, attributes: {color: red}}

# model: {provider: ollama, name: MODEL}
