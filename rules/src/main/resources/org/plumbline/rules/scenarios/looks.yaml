# Scenarios for looks.drl.

- name: A zone that a robot enters is looked at
  given:
    - Cue: {kind: zone_entered}
  expect:
    - Look: {reason: zone_entered}

- name: A robot looks before it installs
  given:
    - Cue: {kind: before_action, skill: install, ageS: 1}
  expect:
    - Look: {reason: before_action}

- name: A fresh frame will do, a move needs none, and a quiet cell can wait
  given:
    - Cue: {kind: before_action, skill: install, ageS: 0.1}
    - Cue: {kind: before_action, skill: move, ageS: 5}
    - Cue: {kind: time_passed, ageS: 9}
  expect_not:
    - Look

- name: A robot looks after it has installed
  given:
    - Cue: {kind: after_action, skill: install}
  expect:
    - Look: {reason: after_action}

- name: The cell is looked at after a failure
  given:
    - Cue: {kind: failure}
  expect:
    - Look: {reason: after_failure}

- name: The cell is looked at again while anything waits for evidence
  given:
    - Cue: {kind: time_passed, ageS: 1, awaited: true}
  expect:
    - Look: {reason: awaited}

- name: Beliefs go stale sooner while a person is at the wall
  given:
    - Cue: {kind: time_passed, ageS: 2, lively: true}
  expect:
    - Look: {reason: stale}

- name: Nothing new starts while the camera is bumped
  given:
    - CameraState: {id: camera, bump: tilted}
    - Proposal: {robot: a, skill: move}
    - Proposal: {robot: b, skill: move, underWay: true}
  expect:
    - Violation: {robot: a, message: the camera was bumped}
  expect_not:
    - Violation: {robot: b}

- name: A member that is out of place is not fetched again
  given:
    - Misplacement: {id: stud, member: stud}
    - Proposal: {robot: a, skill: pick, member: stud}
  expect:
    - Violation: {robot: a, message: "stud is in the wall, but out of place"}

- name: Nothing is installed against a member that is out of place
  given:
    - Misplacement: {id: stud, member: stud}
    - Member: {id: block, adjacent: [stud]}
    - Member: {id: sill}
    - Proposal: {robot: a, skill: install, member: block}
    - Proposal: {robot: b, skill: install, member: sill}
  expect:
    - Violation: {robot: a, message: stud is out of place}
  expect_not:
    - Violation: {robot: b, message: stud is out of place}
