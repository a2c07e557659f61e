# Scenarios for tasks.drl.

- name: An abort ends the task
  given:
    - Situation: {robot: arm}
    - Job: {mode: aborted, reason: fire drill}
  expect:
    - Decision: {kind: give_up, detail: "The job was aborted: fire drill"}

- name: A pause holds the task
  given:
    - Situation: {robot: arm}
    - Job: {mode: paused}
  expect:
    - Decision: {kind: wait}

- name: A restart holds the task until a scan
  given:
    - Situation: {robot: arm}
    - Job: {mode: running, stale: true}
  expect:
    - Decision: {kind: wait}

- name: A withdrawn robot holds its task
  given:
    - Situation: {robot: arm}
    - Job: {mode: running}
    - Withdrawal: {id: arm}
  expect:
    - Decision: {kind: wait}

- name: A pick waits five seconds for its scan
  given:
    - Situation: {robot: arm}
    - LastStep: {skill: pick, zone: A, sinceS: 5, unsettled: true}
  expect:
    - Decision: {kind: wait}

- name: A move does not wait long for one
  given:
    - Situation: {robot: arm}
    - LastStep: {skill: move, zone: A, sinceS: 2}
  expect_not:
    - Decision: {kind: wait}

- name: A pick that no scan follows gets a look
  given:
    - Situation: {robot: arm}
    - LastStep: {skill: pick, zone: A, sinceS: 11, unsettled: true}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}
  expect_not:
    - Decision: {kind: wait}
    - Decision: {kind: give_up}

- name: A camera that stays silent ends the task
  given:
    - Situation: {robot: arm, looksInARow: 3}
    - LastStep: {skill: look, zone: A, sinceS: 11}
  expect:
    - Decision: {kind: give_up, detail: "No scan shows*"}

- name: Something new on arrival gets a second look
  given:
    - Situation: {robot: arm}
    - LastStep: {skill: move, zone: A, scanned: true}
    - Glimpsed: {zone: A}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}

- name: An uncertain thing is looked for in place
  given:
    - Situation: {robot: arm}
    - Unvouched: {thing: a, zone: A, uncertain: true, inSight: true}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}

- name: A missed thing holds up the finish
  given:
    - Situation: {robot: arm, goalsMet: true}
    - Unvouched: {thing: a, zone: A, inSight: true}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}

- name: Goals that hold finish the task
  given:
    - Situation: {robot: arm, goalsMet: true}
  expect:
    - Decision: {kind: finish}

- name: Goals that do not hold do not
  given:
    - Situation: {robot: arm}
  expect_not:
    - Decision: {kind: finish}

- name: A step waits for a person to leave
  given:
    - Situation: {robot: arm}
    - Refused: {remedy: Wait}
  expect:
    - Decision: {kind: wait}

- name: A stale step gets its look
  given:
    - Situation: {robot: arm}
    - Refused: {remedy: "Look(A)"}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}

- name: A step with something in its way is turned down
  given:
    - Situation: {robot: arm}
    - Refused: {remedy: "Pick(b)"}
  expect:
    - Decision: {kind: turn_down}
  expect_not:
    - Decision: {kind: look}

- name: The planner is asked again after the fifth refusal
  given:
    - Situation: {robot: arm, rebuffs: 5}
    - Rebuff: {need: work, flaw: rejected}
  expect:
    - Decision: {kind: ask_for_steps}
  expect_not:
    - Decision: {kind: give_up}

- name: The sixth refusal ends the task
  given:
    - Situation: {robot: arm, rebuffs: 6}
    - Rebuff: {need: work, flaw: rejected, action: "Pick(a)", violations: [No.]}
  expect:
    - Decision: {kind: give_up, detail: "6 proposals in a row were refused. The last was Pick(a): No."}

- name: A planner that sees no way ends the task
  given:
    - Situation: {robot: arm, rebuffs: 1}
    - Rebuff: {need: work, flaw: declined, violations: [It is bolted down.]}
  expect:
    - Decision: {kind: give_up, detail: "It is bolted down."}

- name: Fifty steps on one goal are enough
  given:
    - Situation: {robot: arm, steps: 50, stepsOnSubtask: 50, goalsOfSubtask: 1}
  expect:
    - Decision: {kind: give_up, detail: "*after 50 steps."}

- name: Two blocks are not one
  given:
    - Situation: {robot: arm}
    - Ambiguity: {name: block, candidates: "a, b"}
  expect:
    - Decision: {kind: give_up, detail: "'block' could be any of a, b*"}

- name: An instruction is divided first
  given:
    - Situation: {robot: arm, instructed: true}
  expect:
    - Decision: {kind: ask_for_subtasks, contextTokens: 1500}

- name: A refused plan is asked for again
  given:
    - Situation: {robot: arm, instructed: true, divided: true}
    - Rebuff: {need: subtasks, flaw: rejected}
  expect:
    - Decision: {kind: ask_for_subtasks}

- name: A missing thing is sought before the work
  given:
    - Situation: {robot: arm, planned: work}
    - Sought: {thing: gear}
  expect:
    - Decision: {kind: search}

- name: A search that has found its thing gives way to the work
  given:
    - Situation: {robot: arm, planned: search}
  expect:
    - Decision: {kind: ask_for_steps, contextTokens: 500}

- name: A plan is followed
  given:
    - Situation: {robot: arm, planned: work}
  expect:
    - Decision: {kind: take_next_step}
  expect_not:
    - Decision: {kind: ask_for_steps}
