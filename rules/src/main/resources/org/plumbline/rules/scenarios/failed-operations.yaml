# Scenarios for failed-operations.drl.

- name: An operation that fails is tried again after a look
  given:
    - Command: {id: c1, skill: operation, member: stud}
    - Report: {id: c1, failed: true}
  expect:
    - Finding: {command: c1, cause: operation_failed, recovery: look_and_approach_again}
