# One robot that fetches its commands over HTTP. Start the controller, and then the robot:
#   ./plumbline run examples/10-http-robot --port 8080
#   python3 examples/10-http-robot/robot.py http://127.0.0.1:8080
design: ../08-two-arms/wall.dxf

robots:
  - {id: solo, payload_kg: 15, driver: http}
