# Scenarios for search.drl.

- name: The last known zone comes first, and a searched one drops out
  given:
    - Sought: {thing: gear, lastZone: B}
    - Ground: {zone: A, searchLooks: 1}
    - Ground: {zone: B, searchLooks: 1}
    - Ground: {zone: C, searchLooks: 4}
  expect:
    - Lead: {goal: "Explored(A)", rank: 1}
    - Lead: {goal: "Explored(B)", rank: -3}
  expect_not:
    - Lead: {goal: "Explored(C)"}

- name: A drawer is opened after two scans of each zone
  given:
    - Sought: {thing: gear}
    - Unopened: {thing: drawer}
  expect:
    - Lead: {goal: "Open(drawer)", rank: 1.5}

- name: A glimpse in a search gets another look
  given:
    - Situation: {robot: arm}
    - Sought: {thing: gear}
    - Glimpsed: {zone: A}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}

- name: An unexplored zone is a lead
  given:
    - Ground: {zone: A, toExplore: true}
  expect:
    - Lead: {goal: "Explored(A)"}

- name: One scan does not explore a zone
  given:
    - Ground: {zone: A, toExplore: true, justSeen: true, looks: 1}
  expect:
    - Decision: {kind: look, detail: "Look(A)"}
  expect_not:
    - Decision: {kind: note_explored}

- name: Four scans with nothing unconfirmed do
  given:
    - Ground: {zone: A, toExplore: true, looks: 4}
  expect:
    - Decision: {kind: note_explored, detail: "A"}

- name: A glimpse keeps a zone unexplored
  given:
    - Ground: {zone: A, toExplore: true, looks: 4, glimpses: 1}
  expect_not:
    - Decision: {kind: note_explored}

- name: So does a thing that the last scan missed
  given:
    - Ground: {zone: A, toExplore: true, looks: 4, missed: 1}
  expect_not:
    - Decision: {kind: note_explored}
