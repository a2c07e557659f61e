# Two arms hang from one overhead rail, and build a knee wall. Each reaches only its own end.
# The plates are too heavy for either, so they lift those together.
design: wall.dxf

# Where the plates are fetched. Each arm has its own place for the studs.
stock_m: [2.1, -0.15]

robots:
  - id: left
    payload_kg: 9
    stock_m: [0.6, -0.4]
    arm:
      urdf: arm.urdf
      tip: palm
      position_m: [0, 0.4, 1.3]
      rpy_deg: [180, 0, 0]
      rail: {travel_m: [0.2, 1.5]}
      home: [0.8, 1.05, 2, -1.62, -1.95, -1.57, 0.52]
  - id: right
    payload_kg: 5
    stock_m: [3.6, -0.4]
    arm:
      urdf: arm.urdf
      tip: palm
      position_m: [0, 0.4, 1.3]
      rpy_deg: [180, 0, 0]
      rail: {travel_m: [2.7, 4]}
      home: [3.4, 1.05, 2, -1.62, -1.95, -1.57, 0.52]

simulation:
  workers: random
  interventions: 3
  fault_rate: 0.03
