# Scenarios for rehearsal.drl.

- name: A mallet across a rail waits for a rehearsal
  given:
    - Twin: {choice: likeliest}
    - Step: {robot: arm, skill: place}
    - Placement: {heightM: 0.03, footM: 0.09, supportM: 0.03, carriedShare: 0.17}
    - Meshed: {entity: mallet}
  expect:
    - Risk: {reason: its support is narrow}
    - Risk: {reason: mallet is not a box}
    - Rehearse: {candidates: 200, errorM: 0.003}
    - Violation: {remedy: Wait}

- name: A block on a table goes straight ahead
  given:
    - Twin: {choice: likeliest}
    - Step: {robot: arm, skill: place}
    - Placement: {heightM: 0.03, footM: 0.03, supportM: 0.03, carriedShare: 1}
  expect_not:
    - Risk
    - Violation

- name: A bottle on a stack is risky twice over
  given:
    - Step: {robot: arm, skill: place}
    - Placement: {heightM: 0.2, footM: 0.06, supportM: 0.06, carriedShare: 1, looseBelow: 2}
  expect:
    - Risk: {reason: it is tall}
    - Risk: {reason: it goes on a stack}

- name: A peg with little room is risky
  given:
    - Step: {robot: arm, skill: insert}
    - Placement: {roomM: 0.004}
  expect:
    - Risk: {reason: it is a tight fit}

- name: A planner may ask for a rehearsal, outright or by its words
  given:
    - Placement: {asked: true, wished: true}
  expect:
    - Risk: {reason: a rehearsal was asked for}
    - Risk: {reason: its end state is in words}

- name: A cup is not turned over without a twin
  given:
    - Step: {robot: arm, skill: insert}
    - Placement: {roomM: 0.1, turnedOver: true}
  expect:
    - Risk: {reason: it is turned over}
    - Violation: {message: "*Add 'twin: {}'*"}
  expect_not:
    - Rehearse

- name: A step that is refused anyway is not rehearsed
  given:
    - Twin: {choice: likeliest}
    - Step: {robot: arm, skill: place, subject: cup}
    - ConstraintState: {id: arm}
    - Placement: {carriedShare: 0.2}
  expect_not:
    - Rehearse
    - Violation: {remedy: Wait}

- name: A stack that held in every trial passes
  given:
    - Twin: {choice: likeliest}
    - Step: {robot: arm, skill: place}
    - Placement: {carriedShare: 0.2}
    - Rehearsed: {ageS: 1, driftM: 0.002, rehearsal: {trials: 16, held: 16, releaseM: [0, 0, 0.1]}}
  expect:
    - Trusted
  expect_not:
    - Violation

- name: A rehearsal is made again once the support has moved
  given:
    - Twin: {choice: likeliest}
    - Step: {robot: arm, skill: place}
    - Placement: {carriedShare: 0.2}
    - Rehearsed: {ageS: 1, driftM: 0.03, rehearsal: {trials: 16, held: 16, releaseM: [0, 0, 0.1]}}
  expect:
    - Rehearse
  expect_not:
    - Trusted

- name: An unstable stack is refused
  given:
    - Step: {robot: arm, skill: place}
    - Rehearsed: {rehearsal: {trials: 16, held: 9, releaseM: [0, 0, 0.1]}}
  expect:
    - Violation: {message: "It is unstable*9 of 16*"}

- name: A placement that never worked is refused
  given:
    - Step: {robot: arm, skill: place}
    - Rehearsed: {rehearsal: {candidates: 200, finding: "On(a, b) did not hold"}}
  expect:
    - Violation: {message: "None of 200 rehearsed poses will do: On(a, b) did not hold*"}

- name: Grasps are planned again when all have been tried
  given:
    - Twin: {choice: likeliest}
    - Step: {robot: arm, skill: pick, subject: cup}
    - Stance: {id: arm, gripperWidthM: 0.08}
    - Thing: {id: cup, life: active, entity: {id: cup}}
    - Rehearsed: {graspsLeft: 0, rehearsal: {worked: 8}}
  expect:
    - Risk: {reason: its grasp has to be chosen}
    - Rehearse

- name: A thing with no grasp is refused
  given:
    - Step: {robot: arm, skill: pick, subject: cup}
    - Rehearsed: {rehearsal: {worked: 0, finding: the hand would hit wall}}
  expect:
    - Violation: {message: "No grasp of cup will do: the hand would hit wall*"}

- name: Without Bullet a risky step goes ahead
  given:
    - Twin: {choice: likeliest}
    - Step: {robot: arm, skill: place}
    - Placement: {carriedShare: 0.2}
    - Rehearsed: {rehearsal: {problem: Bullet did not load.}}
  expect_not:
    - Violation

- name: Without Bullet an end state in words is refused
  given:
    - Step: {robot: arm, skill: place}
    - Rehearsed: {rehearsal: {problem: Bullet did not load., wish: handle to the left}}
  expect:
    - Violation: {message: "It cannot be rehearsed. Bullet did not load."}
