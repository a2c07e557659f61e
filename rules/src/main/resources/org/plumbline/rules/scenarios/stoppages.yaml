# Scenarios for stoppages.drl.

- name: A robot that stops on its way, with no impact, looks and sets off again
  given:
    - Command: {id: c1, skill: move, member: stud}
    - Report: {id: c1, failed: true, stoppage: no_path}
  expect:
    - Finding: {command: c1, cause: no_path, recovery: look_and_approach_again}

- name: A robot that stops with its load, with no binding, looks and places it again
  given:
    - Command: {id: c1, skill: install, member: stud}
    - Report: {id: c1, failed: true, holding: stud, stoppage: no_path}
  expect:
    - Finding: {command: c1, cause: no_path, recovery: look_and_place_again}

- name: A robot that stops on its way back to the stock tries again
  given:
    - Command: {id: c1, skill: put_back, member: stud}
    - Report: {id: c1, failed: true, holding: stud, stoppage: no_path}
  expect:
    - Finding: {command: c1, cause: no_path, recovery: release_again}

- name: Any other stop is settled by a look
  given:
    - Command: {id: c1, skill: install, member: stud}
    - Report: {id: c1, failed: true, stoppage: no_path}
  expect:
    - Finding: {command: c1, cause: no_path, recovery: look}
