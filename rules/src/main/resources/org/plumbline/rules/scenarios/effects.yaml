# Scenarios for effects.drl.

- name: A picked part that has not left slipped
  given:
    - Mismatch: {command: c1, skill: pick, reportedDone: true, seen: true, unexpected: ["On(a, table)"]}
  expect:
    - Finding: {command: c1, cause: grasp_slip}

- name: A part found 10 cm from a failed pick had been moved
  given:
    - Mismatch: {command: c1, skill: pick, reportedDone: false, seen: true, driftM: 0.1}
  expect:
    - Finding: {command: c1, cause: part_moved}

- name: A target that has shifted explains a failed placement
  given:
    - Mismatch: {command: c1, skill: place, missing: ["On(a, b)"], targetDriftM: 0.1}
  expect:
    - Finding: {command: c1, cause: part_moved}

- name: A part seen beside its target did not stay
  given:
    - Mismatch: {command: c1, skill: place, reportedDone: true, seen: true, missing: ["On(a, b)"]}
  expect:
    - Finding: {command: c1, cause: placement_rejected}

- name: A part that is not seen at all is not in place
  given:
    - Mismatch: {command: c1, skill: insert, reportedDone: true, seen: false, missing: ["Inserted(a, b)"]}
  expect:
    - Finding: {command: c1, cause: not_in_place}

- name: A part on its target but far from its spot drifted
  given:
    - Mismatch: {command: c1, skill: place, reportedDone: true, seen: true, driftM: 0.1}
  expect:
    - Finding: {command: c1, cause: unknown}

- name: A part at its spot needs no explaining
  given:
    - Mismatch: {command: c1, skill: place, reportedDone: true, seen: true, driftM: 0.004}
  expect_not:
    - Finding

- name: A robot seen in its old zone stopped short
  given:
    - Mismatch: {command: c1, skill: move, reportedDone: true, seen: true, missing: ["InZone(arm, B)"]}
  expect:
    - Finding: {command: c1, cause: stopped_short}
  expect_not:
    - Finding: {cause: placement_rejected}

- name: A load at the wrong angle slipped
  given:
    - Mismatch: {command: c1, skill: rotate, reportedDone: true}
  expect:
    - Finding: {command: c1, cause: turn_slipped}

- name: Jaws that have not moved are stuck
  given:
    - Mismatch: {command: c1, skill: close_gripper, reportedDone: true}
  expect:
    - Finding: {command: c1, cause: gripper_stuck}

- name: A drawer that is half out is stuck
  given:
    - Mismatch: {command: c1, skill: operate, reportedDone: true}
  expect:
    - Finding: {command: c1, cause: joint_stuck}
