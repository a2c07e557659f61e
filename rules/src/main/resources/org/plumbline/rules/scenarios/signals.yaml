# Scenarios for signals.drl.

- name: Too little force after the jaws close is a weak grip
  given:
    - Command: {id: c1, robot: a, skill: pick}
    - ForceLimits: {id: a}
    - Report: {id: c1, gripperForceN: 4}
  expect:
    - Alarm: {command: c1, kind: weak grip}

- name: Too much force in the jaws is a hard grip
  given:
    - Command: {id: c1, robot: a, skill: pick}
    - ForceLimits: {id: a}
    - Report: {id: c1, gripperForceN: 41}
  expect:
    - Alarm: {command: c1, kind: hard grip}

- name: A robot's own limit takes the place of the default
  given:
    - Command: {id: c1, robot: a, skill: pick}
    - ForceLimits: {id: a, maxGripForceN: 200}
    - Report: {id: c1, gripperForceN: 150}
  expect_not:
    - Alarm

- name: A large force on the way is an impact
  given:
    - Command: {id: c1, robot: a, skill: move}
    - ForceLimits: {id: a}
    - Report: {id: c1, externalForceN: 16}
  expect:
    - Alarm: {command: c1, kind: impact}

- name: Too little force at the end of an install is no contact
  given:
    - Command: {id: c1, robot: a, skill: install}
    - ForceLimits: {id: a}
    - Report: {id: c1, externalForceN: 3}
  expect:
    - Alarm: {command: c1, kind: no contact}

- name: A large torque during an install is binding
  given:
    - Command: {id: c1, robot: a, skill: install}
    - ForceLimits: {id: a}
    - Report: {id: c1, torqueNm: 2.5}
  expect:
    - Alarm: {command: c1, kind: binding}
