# Scenarios for hand-over.drl.

- name: A member that a robot cannot get to goes to another
  given:
    - Diagnosis: {robot: a, member: stud, cause: no_path}
    - Attempts: {id: stud, failures: 2}
  expect:
    - Infeasible: {robot: a, member: stud}

- name: The same robot has a second try
  given:
    - Diagnosis: {robot: a, member: stud, cause: no_path}
    - Attempts: {id: stud, failures: 1}
  expect_not:
    - Infeasible

- name: A member is not parked for one robot's trouble while another could try
  given:
    - Diagnosis: {robot: a, member: stud, cause: robot_fault}
    - Escalation: {kind: park_member}
  expect:
    - Infeasible: {robot: a, member: stud}

- name: A member that keeps jamming would jam for any robot
  given:
    - Diagnosis: {robot: a, member: stud, cause: jam}
    - Escalation: {kind: park_member}
  expect_not:
    - Infeasible
