# The gable wall again, with rendered RGB-D frames as the only evidence.
design: ../01-gable-wall/wall.dxf

robots:
  - {id: left, payload_kg: 11, base_m: [1.2, -0.5]}
  - {id: right, payload_kg: 11, base_m: [3.6, -0.5]}

# The simulator's camera takes a frame whenever looks.drl wants one.
# With --pace 10 --port 8080, /api/v1/camera/overlay shows the last one.
camera:
  source: driver
  method: geometric   # or the paper's rectangles

simulation:
  workers: adversarial   # they take out members that others need
  interventions: 5
  fault_rate: 0.05
