# Scenarios for retries.drl.

- name: A member that keeps failing waits for an operator
  given:
    - Diagnosis: {robot: a, member: stud, cause: jam}
    - Attempts: {id: stud, failures: 5}
  expect:
    - Escalation: {kind: park_member}

- name: A fourth failure is tried again
  given:
    - Diagnosis: {robot: a, member: stud, cause: jam}
    - Attempts: {id: stud, failures: 4}
  expect_not:
    - Escalation

- name: A robot that cannot let go is withdrawn
  given:
    - Diagnosis: {robot: a, member: stud, cause: release_failed}
    - ConstraintState: {id: a, holding: stud, failedReleases: 3}
  expect:
    - Escalation: {kind: withdraw_robot, reason: it cannot let go of stud}
