# Scenarios for recovery.drl.

- name: The sixth failure ends the task
  given:
    - Situation: {robot: arm}
    - Setback: {thing: a, zone: A, action: "Pick(a)", failures: 6, skill: pick, cause: grasp_slip, remainder: "Pick(a)"}
  expect:
    - Decision: {kind: give_up, detail: "Pick(a) failed 6 times, the last by grasp_slip."}

- name: A stopped placement is looked at
  given:
    - Situation: {robot: arm}
    - Setback: {thing: a, zone: A, failures: 1, skill: place, cause: placement_rejected, remainder: "Place(a, b)"}
    - ConstraintState: {id: arm, holding: a}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}

- name: A glimpse after a drop is looked at
  given:
    - Situation: {robot: arm}
    - Setback: {thing: a, zone: A, skill: move, cause: dropped}
    - Glimpsed: {zone: A, scansAgo: 1}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}

- name: A hard grip that holds is let stand
  given:
    - Situation: {robot: arm}
    - Setback: {thing: a, zone: A, skill: pick, cause: over_squeeze, effectHolds: true}
  expect:
    - Decision: {kind: carry_on}

- name: A weak grip is put down
  given:
    - Situation: {robot: arm}
    - Setback: {thing: a, zone: A, effectHolds: true, skill: pick, cause: grasp_slip, remainder: "Pick(a)"}
  expect:
    - Decision: {kind: adjust, detail: "Place(a, A)"}
  expect_not:
    - Decision: {kind: carry_on}

- name: The second slip is retried 6 mm deeper
  given:
    - Situation: {robot: arm}
    - Setback: {thing: a, zone: A, failures: 2, skill: pick, cause: grasp_slip, remainder: "Pick(a)"}
  expect:
    - Decision: {kind: adjust, detail: "Pick(a)", nudgeM: [0, 0, -0.006]}

- name: The third slip is planned again
  given:
    - Situation: {robot: arm}
    - Setback: {thing: a, zone: A, failures: 3, skill: pick, cause: grasp_slip, remainder: "Pick(a)"}
  expect:
    - Decision: {kind: replan}
  expect_not:
    - Decision: {kind: adjust}

- name: A part that did not seat is pressed
  given:
    - Situation: {robot: arm, looksInARow: 2}
    - Setback: {thing: a, zone: A, failures: 1, skill: place, cause: placement_rejected, remainder: "Place(a, b)"}
    - ConstraintState: {id: arm, holding: a}
  expect:
    - Decision: {kind: adjust, detail: "Place(a, b)", nudgeM: [0, 0, -0.003]}
  expect_not:
    - Decision: {kind: look}

- name: A carton at the goal is planned around
  given:
    - Situation: {robot: arm, looksInARow: 2}
    - Setback: {thing: a, zone: A, failures: 1, sceneChanged: true, skill: place, cause: placement_rejected, remainder: "Place(a, b)"}
    - ConstraintState: {id: arm, holding: a}
  expect:
    - Decision: {kind: replan}
  expect_not:
    - Decision: {kind: adjust}

- name: A stuck drawer is pulled the rest of the way
  given:
    - Situation: {robot: arm}
    - Setback: {thing: a, zone: A, skill: operate, cause: joint_stuck, failures: 1, remainder: "Operate(tool, 0, 0, -0.1)"}
  expect:
    - Decision: {kind: adjust, detail: "Operate(tool, 0, 0, -0.1)"}

- name: A drop in an instruction goes back to the model
  given:
    - Situation: {robot: arm, instructed: true, divided: true}
    - Setback: {thing: a, zone: A, skill: move, cause: dropped, need: work}
  expect:
    - Decision: {kind: ask_for_subtasks}
  expect_not:
    - Decision: {kind: replan}
