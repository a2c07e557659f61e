# Scenarios for skills.drl.

- name: A withdrawn robot waits
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Withdrawal: {id: arm}
  expect:
    - Violation: {message: "arm is out of service*", remedy: "Wait"}

- name: A robot with an open command waits
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - ConstraintState: {id: arm, openCommand: c1}
  expect:
    - Violation: {message: "arm has not answered c1*", remedy: "Wait"}

- name: A step that no scan has settled holds up the next
  given:
    - Step: {robot: arm, skill: place, subject: a, target: b}
    - Stance: {id: arm, awaitingScanFor: c1}
    - Report: {id: c1}
  expect:
    - Violation: {message: "No scan has shown what came of c1*"}

- name: A handle may be let go before a scan
  given:
    - Step: {robot: arm, skill: open_gripper}
    - Stance: {id: arm, awaitingScanFor: c1}
    - Report: {id: c1}
    - Handle: {of: drawer}
  expect_not:
    - Violation

- name: A robot that holds a member is left to the wall
  given:
    - Step: {robot: arm, skill: move, target: B}
    - Member: {id: a}
    - ConstraintState: {id: arm, holding: a}
  expect:
    - Violation: {message: "arm is holding a for the wall*"}

- name: Another robot's target is left alone
  given:
    - Step: {robot: arm, skill: place, subject: a, target: b}
    - Command: {robot: other, skill: place, action: "Place(c, b)", member: c, target: b}
  expect:
    - Violation: {message: "other is in the middle of Place(c, b)*", remedy: "Wait"}

- name: A full gripper picks nothing
  given:
    - Step: {robot: arm, skill: pick, subject: b}
    - ConstraintState: {id: arm, holding: a}
  expect:
    - Violation: {message: "Holding(a): the gripper is full*", remedy: "Idle"}

- name: A closed gripper picks nothing
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Stance: {id: arm, gripperClosed: true}
  expect:
    - Violation: {message: "The gripper is closed*", remedy: "OpenGripper"}

- name: A table stays where it is
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Thing: {id: a, entity: {fixed: true}}
  expect:
    - Violation: {message: "a is fixed in place*"}

- name: What is on top goes first
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Thing: {id: a, entity: {id: a}}
    - Load: {upper: b, lower: a}
  expect:
    - Violation: {message: "On(b, a), so a is not clear*", remedy: "Pick(b)"}

- name: A cup is not lifted with a peg in it
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Thing: {id: a, entity: {id: a}}
    - Load: {upper: b, lower: a, inside: true}
  expect:
    - Violation: {message: "Inserted(b, a)*", remedy: "Pick(b)"}

- name: A tray is lifted with its parts
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Thing: {id: a, entity: {function: tray}}
    - Load: {upper: b, lower: a, inside: true}
  expect_not:
    - Violation

- name: A thing in another gripper is not picked
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Thing: {id: a, heldBy: other, entity: {id: a}}
  expect:
    - Violation: {message: "other is holding a*", remedy: "Wait"}

- name: A thing over the payload is not picked
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Robot: {id: arm, payloadKg: 3}
    - Thing: {id: a, entity: {weightKg: 3.5}}
  expect:
    - Violation: {message: "a weighs 3.5 kg, and arm lifts 3.0 kg*"}

- name: A tray counts with its parts
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Robot: {id: arm, payloadKg: 3}
    - Contents: {totalKg: 3.5}
  expect:
    - Violation: {message: "a weighs 3.5 kg with what is in it*"}

- name: A thing wider than the jaws is not picked
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Stance: {id: arm, gripperWidthM: 0.08}
    - Thing: {id: a, gripWidthM: 0.1, entity: {id: a}}
  expect:
    - Violation: {message: "a is 0.1 m wide*"}

- name: A drawer is opened before a thing comes out
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Load: {upper: a, lower: b, inside: true}
    - Thing: {id: b, openShare: 0.4, entity: {id: b}}
  expect:
    - Violation: {message: "Inserted(a, b), which is shut*", remedy: "Open(b)"}

- name: A thing is picked before it is placed
  given:
    - Step: {robot: arm, skill: place, subject: a, target: b}
    - ConstraintState: {id: arm}
  expect:
    - Violation: {message: "Idle: the gripper is empty. Pick a first.", remedy: "Pick(a)"}

- name: What is in the way is cleared
  given:
    - Step: {robot: arm, skill: place, subject: a, target: b}
    - Room: {found: false, blocker: c}
  expect:
    - Violation: {message: "There is no room for a at b: c is in the way*", remedy: "Pick(c)"}

- name: A wide thing does not go in
  given:
    - Step: {robot: arm, skill: insert, subject: a, target: b}
    - Fit: {narrowEnough: false}
  expect:
    - Violation: {message: "a is too wide*"}

- name: A peg is turned to fit
  given:
    - Step: {robot: arm, skill: insert, subject: a, target: b}
    - Fit: {narrowEnough: true, aligned: false, turnDeg: -30}
  expect:
    - Violation: {message: "Aligned(a, b) is false*", remedy: "Rotate(a, -30)"}

- name: A drawer is opened before a thing goes in
  given:
    - Step: {robot: arm, skill: insert, subject: a, target: b}
    - Thing: {id: b, openShare: 0, entity: {id: b}}
  expect:
    - Violation: {message: "b is shut*", remedy: "Open(b)"}

- name: A surface takes no insert
  given:
    - Step: {robot: arm, skill: insert, subject: a, target: b}
    - Thing: {id: b, openShare: 1, entity: {function: surface}}
  expect:
    - Violation: {message: "b is a surface*"}

- name: A load is not let fall
  given:
    - Step: {robot: arm, skill: open_gripper}
    - ConstraintState: {id: arm, holding: a}
  expect:
    - Violation: {message: "Holding(a), which would fall*", remedy: "Idle"}

- name: A fixed arm does not stretch
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Robot: {id: arm, reachM: 0.8}
    - Stance: {id: arm}
    - Workplace: {distanceM: 0.9}
  expect:
    - Violation: {message: "The place is 0.9 m*Use another robot."}

- name: A mobile arm drives closer
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Robot: {id: arm, reachM: 0.8}
    - Stance: {id: arm, inZone: A}
    - Workplace: {zone: A, distanceM: 0.9}
  expect:
    - Violation: {message: "*Use Navigate first.", remedy: "Navigate(a)"}

- name: A mobile robot goes to the zone first
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Stance: {id: arm, inZone: A}
    - Workplace: {zone: B}
  expect:
    - Violation: {message: "arm is in A*", remedy: "Move(B)"}

- name: A zone with no way to it is not driven to
  given:
    - Step: {robot: arm, skill: move, target: B}
    - Way: {from: A, to: B, exists: false}
  expect:
    - Violation: {message: "No way leads from A to B*"}

- name: A large adjustment is refused
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Nudge: {lengthM: 0.02}
  expect:
    - Violation: {message: "adjust_m may be 0.01 m long at most*"}
