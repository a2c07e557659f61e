# Scenarios for follow-up.drl.

- name: A robot that has come to the stock picks from there
  given:
    - Aftermath: {skill: move}
  expect:
    - FollowUp: {kind: stay_at_stock}
  expect_not:
    - FollowUp: {kind: wait_for_evidence}

- name: A sound pick needs no follow-up
  given:
    - Aftermath: {skill: pick, holds: true}
  expect_not:
    - FollowUp

- name: A robot that has installed a member waits for evidence
  given:
    - Aftermath: {skill: install}
  expect:
    - FollowUp: {kind: wait_for_evidence}

- name: A robot that is to grasp again stays at the stock
  given:
    - Aftermath: {skill: pick, recovery: look_and_grasp_again}
  expect:
    - FollowUp: {kind: stay_at_stock}
    - FollowUp: {kind: wait_for_evidence}
  expect_not:
    - FollowUp: {kind: put_back}

- name: A wrong member goes back at once
  given:
    - Aftermath: {skill: pick, recovery: put_back_and_fetch, holds: true}
  expect:
    - FollowUp: {kind: put_back}
  expect_not:
    - FollowUp: {kind: wait_for_evidence}

- name: A rejected placement keeps its grip
  given:
    - Aftermath: {skill: install, recovery: look_and_place_again, holds: true}
  expect:
    - FollowUp: {kind: wait_for_evidence}
  expect_not:
    - FollowUp: {kind: put_back}

- name: A release that has to be tried again is counted
  given:
    - Aftermath: {skill: put_back, recovery: release_again, holds: true}
  expect:
    - FollowUp: {kind: count_failed_release}
    - FollowUp: {kind: put_back}
  expect_not:
    - FollowUp: {kind: wait_for_evidence}
