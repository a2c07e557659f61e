# A gable wall with a window and a diagonal brace: 27 members.
design: wall.dxf

# The bottom plate weighs 15 kg, so the two robots lift it together.
robots:
  - {id: left, payload_kg: 11, base_m: [1.2, -0.5]}
  - {id: right, payload_kg: 11, base_m: [3.6, -0.5]}

# Change these, or try --seed, --workers and --pace.
simulation:
  workers: random     # none, random, adversarial or cooperative
  interventions: 5    # the most members that they add or remove
  fault_rate: 0.05    # the share of commands that go wrong
  blind_rate: 0.1     # the share of members that a frame cannot tell
