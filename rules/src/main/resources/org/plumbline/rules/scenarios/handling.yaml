# Scenarios for handling.drl.

- name: A member needs the tool that the cell file names for its role
  given:
    - RoleTool: {role: brace, tool: screwdriver}
    - Member: {id: brace, role: brace}
    - Member: {id: stud, role: stud}
  expect:
    - ToolNeed: {member: brace, tool: screwdriver}
  expect_not:
    - ToolNeed: {member: stud}

- name: A member that needs a coalition is not handled by fewer robots
  given:
    - Handling: {id: plate, leastRobots: 2}
    - Proposal: {robot: a, skill: pick, member: plate, robots: [a]}
    - Proposal: {robot: b, skill: pick, member: plate, robots: [b, c]}
  expect:
    - Violation: {robot: a, message: plate needs 2 robots}
  expect_not:
    - Violation: {robot: b}

- name: A robot does not handle a member that is forbidden to it
  given:
    - Handling: {id: stud, leastRobots: 1, forbidden: [a, b]}
    - Proposal: {robot: a, skill: install, member: stud, robots: [a]}
    - Proposal: {robot: b, skill: put_back, member: stud, robots: [b]}
  expect:
    - Violation: {robot: a, message: a may not handle stud}
  expect_not:
    - Violation: {robot: b}

- name: No robot handles a member that is left to a person
  given:
    - Handling: {id: brace, leastRobots: 1, byHandBecause: it is cut to fit}
    - Proposal: {robot: a, skill: pick, member: brace, robots: [a]}
  expect:
    - Violation: {robot: a, message: "*it is cut to fit"}
