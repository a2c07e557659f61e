# Scenarios for tools.drl.

- name: A part that is not there is refused with those that are
  given:
    - Step: {robot: arm, skill: move_to, target: drawer}
    - Feature: {name: knob, exists: false, known: handle}
  expect:
    - Violation: {stage: semantic, message: "drawer has no part 'knob'. It has handle."}

- name: A load is put down before a handle is taken
  given:
    - Step: {robot: arm, skill: move_to, target: drawer}
    - Feature: {name: handle, exists: true, movesJoint: true}
    - ConstraintState: {id: arm, holding: a}
  expect:
    - Violation: {message: "Holding(a)*", remedy: "Idle"}

- name: The jaws open before a handle is taken
  given:
    - Step: {robot: arm, skill: move_to, target: drawer}
    - Feature: {name: handle, exists: true, movesJoint: true}
    - Stance: {id: arm, gripperClosed: true}
  expect:
    - Violation: {message: "The gripper is closed*", remedy: "OpenGripper"}

- name: A robot lets go of a handle before it drives off
  given:
    - Step: {robot: arm, skill: move, target: B}
    - Handle: {of: drawer}
  expect:
    - Violation: {message: "The gripper holds the handle of drawer*", remedy: "OpenGripper"}

- name: A stowed arm has no relative motion
  given:
    - Step: {robot: arm, skill: operate}
  expect:
    - Violation: {message: "The tool is not at anything yet*"}

- name: Twenty is not centimetres
  given:
    - Step: {robot: arm, skill: operate}
    - Sweep: {lengthM: 20}
  expect:
    - Violation: {message: "The motion is 20.0 m long*"}

- name: A motion does not pass through a thing
  given:
    - Step: {robot: arm, skill: operate}
    - Sweep: {lengthM: 0.2, blocker: b}
  expect:
    - Violation: {message: "b is in the way*"}

- name: A load is not tipped
  given:
    - Step: {robot: arm, skill: operate}
    - Sweep: {tiltDeg: 90}
    - ConstraintState: {id: arm, holding: a}
  expect:
    - Violation: {message: "The motion tips a by 90 degrees*"}

- name: A drawer is not pulled sideways
  given:
    - Step: {robot: arm, skill: operate}
    - Sweep: {lengthM: 0.2}
    - Guide: {of: drawer, offPathM: 0.2, toOpen: A, toShut: B}
  expect:
    - Violation: {message: "drawer does not move that way*A opens it, and B shuts it."}

- name: A drawer is not pulled out of its runners
  given:
    - Step: {robot: arm, skill: operate}
    - Sweep: {lengthM: 0.5}
    - Guide: {of: drawer, pastStopShare: 0.5}
  expect:
    - Violation: {message: "drawer does not move that way*"}

- name: A drawer is pulled along its runners
  given:
    - Step: {robot: arm, skill: operate}
    - Sweep: {lengthM: 0.2}
    - Guide: {of: drawer, offPathM: 0.005}
    - Handle: {of: drawer}
  expect_not:
    - Violation

- name: A fixed arm does not dock
  given:
    - Step: {robot: arm, skill: navigate, target: b}
    - Stance: {id: arm}
  expect:
    - Violation: {message: "arm has no mobile base*"}

- name: A base needs floor to stand on
  given:
    - Step: {robot: arm, skill: navigate, target: b}
    - Dock: {found: false, clearanceM: 0.35}
  expect:
    - Violation: {message: "The base cannot stand by b*"}

- name: A base keeps its distance
  given:
    - Step: {robot: arm, skill: navigate, target: b}
    - Dock: {found: true, clearanceM: 0.05}
  expect:
    - Violation: {message: "*of 0.2 m or more."}

- name: A docking that stops early hit something
  given:
    - Command: {id: c1, skill: navigate}
    - Report: {id: c1, failed: true}
  expect:
    - Finding: {command: c1, cause: collision}

- name: A load that is gone after a tool motion was dropped
  given:
    - Command: {id: c1, skill: move_to, member: a}
    - Report: {id: c1}
  expect:
    - Finding: {command: c1, cause: dropped}
