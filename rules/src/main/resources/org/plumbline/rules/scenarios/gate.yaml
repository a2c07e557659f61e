# Scenarios for gate.drl.

- name: Nothing moves while the job is paused or aborted
  given:
    - Job: {mode: paused}
    - Proposal: {robot: a, skill: move, underWay: true}
  expect:
    - Violation: {robot: a, message: the job is not running}

- name: Nothing new starts after a restart until the wall has been seen
  given:
    - Job: {mode: running, stale: true}
    - Proposal: {robot: a, skill: move, underWay: false}
    - Proposal: {robot: b, skill: move, underWay: true}
  expect:
    - Violation: {robot: a, message: "*since the restart"}
  expect_not:
    - Violation: {robot: b}

- name: A member is not picked while a robot outside its coalition holds it
  given:
    - Proposal: {robot: a, skill: pick, member: stud, robots: [a]}
    - ConstraintState: {id: b, phase: holding, holding: stud}
  expect:
    - Violation: {robot: a, message: b still holds stud}

- name: A coalition lifts no more than its payloads
  given:
    - Member: {id: plate, massKg: 15}
    - Robot: {id: a, payloadKg: 11}
    - Robot: {id: b, payloadKg: 11}
    - Proposal: {robot: a, skill: pick, member: plate, robots: [a]}
    - Proposal: {robot: b, skill: pick, member: plate, robots: [a, b]}
  expect:
    - Violation: {robot: a, message: plate is too heavy*}
  expect_not:
    - Violation: {robot: b}

- name: A robot installs only what it reaches and has the tools for
  given:
    - Member: {id: stud, centerM: [4, 1]}
    - Robot: {id: a, payloadKg: 11, baseM: [0, 0], reachM: 2}
    - Proposal: {robot: a, skill: install, member: stud, robots: [a]}
  expect:
    - Violation: {robot: a, message: a lacks the reach*}

- name: A member goes in only on its supports
  given:
    - Member: {id: stud, prerequisites: [plate]}
    - Belief: {id: plate, status: uninstalled, lastSeen: unknown}
    - Proposal: {robot: a, skill: install, member: stud, robots: [a]}
  expect:
    - Violation: {robot: a, message: plate is not installed}

- name: Nothing is installed on a support whose place was last seen empty
  given:
    - Member: {id: stud, prerequisites: [plate]}
    - Belief: {id: plate, status: installed, lastSeen: absent}
    - Proposal: {robot: a, skill: install, member: stud, robots: [a]}
  expect:
    - Violation: {robot: a, message: plate has not been seen in place}
