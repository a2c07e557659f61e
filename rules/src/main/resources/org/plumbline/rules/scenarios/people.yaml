# Scenarios for people.drl.

- name: Nothing is installed while a person is in the way of its coalition
  given:
    - Proposal: {robot: a, skill: install, member: plate, robots: [a, b]}
    - Obstruction: {robot: b, member: plate, forS: 1}
  expect:
    - Violation: {robot: a, message: a person is in the way of plate}

- name: No robot goes to the stock, or handles a member there, while a person is at it
  given:
    - PersonAtStock: {robot: a}
  expect:
    - Violation: {robot: a, message: a person is at the stock}

- name: No proposed step goes where a person is
  given:
    - PersonInTheWay: {robot: a}
  expect:
    - Violation: {robot: a, message: A person is in the way*}

- name: A person who stays in a robot's way frees its member for another
  given:
    - Obstruction: {robot: a, member: stud_1, forS: 60}
    - Obstruction: {robot: a, member: stud_2, forS: 59}
  expect:
    - Infeasible: {robot: a, member: stud_1}
  expect_not:
    - Infeasible: {member: stud_2}
