# Scenarios for ert.drl.

- name: A name that stands for nothing is refused
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Name: {text: a, meaning: nothing, suggestion: "Did you mean 'b'?"}
  expect:
    - Violation: {stage: semantic, message: "There is no entity or zone 'a'. Did you mean 'b'?"}

- name: A zone cannot be picked
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Name: {text: a, meaning: zone, mayBeEntity: true}
  expect:
    - Violation: {stage: semantic, message: "a is a zone*"}

- name: A thing may be placed in a zone
  given:
    - Step: {robot: arm, skill: place, subject: a, target: b}
    - Name: {text: b, meaning: zone, mayBeEntity: true, mayBeZone: true}
  expect_not:
    - Violation

- name: An entity is no zone
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Name: {text: table, meaning: entity, mayBeZone: true}
  expect:
    - Violation: {stage: semantic, message: "table is an entity*"}

- name: A member in the stock is not for a proposed step
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Name: {text: a, meaning: member}
  expect:
    - Violation: {stage: semantic, message: "a is a member*"}

- name: A thing is not its own target
  given:
    - Step: {robot: arm, skill: place, subject: a, target: a}
  expect:
    - Violation: {message: "a cannot be its own target*"}

- name: A false belief is refused with what is so instead
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Hypothesis: {text: "On(a, b)", holds: false, instead: "On(a, c)"}
  expect:
    - Violation: {message: "The belief On(a, b) is false: On(a, c)."}

- name: An outcome that the skill does not bring about is refused
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Prediction: {text: Idle, follows: false, effect: "Holding(a)"}
  expect:
    - Violation: {message: "Idle does not follow*Holding(a)."}

- name: An uncertain thing is looked for first
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Thing: {id: a, life: uncertain, zone: A, entity: {id: a}}
  expect:
    - Violation: {message: "a may no longer be*", remedy: "Look(A)"}

- name: A thing unseen for over a minute is looked at first
  given:
    - Step: {robot: arm, skill: pick, subject: a}
    - Thing: {id: a, life: active, unseenS: 61, zone: A, entity: {id: a}}
  expect:
    - Violation: {message: "a has not been seen for 61 s*", remedy: "Look(A)"}

- name: A fixed thing does not go stale
  given:
    - Step: {robot: arm, skill: place, subject: a, target: b}
    - Thing: {id: b, life: active, unseenS: 600, entity: {fixed: true}}
  expect_not:
    - Violation

- name: Looking at an uncertain thing is allowed
  given:
    - Step: {robot: arm, skill: look, target: a}
    - Thing: {id: a, life: uncertain, entity: {id: a}}
  expect_not:
    - Violation
