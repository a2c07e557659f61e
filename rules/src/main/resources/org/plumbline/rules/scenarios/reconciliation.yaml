# Scenarios for reconciliation.drl.

- name: A prerequisite that a member does not touch is no support
  given:
    - Sighting: {member: stud, presence: present, confidence: 1}
    - Member: {id: stud, adjacent: [plate]}
    - Belief: {id: stud, status: uninstalled, lastSeen: unknown}
    - Belief: {id: plate, status: uninstalled, lastSeen: unknown}
    - Belief: {id: far, status: uninstalled, lastSeen: unknown}
    - Prerequisite: {member: stud, needs: plate}
    - Prerequisite: {member: stud, needs: far}
  expect:
    - Standing: {member: plate}
  expect_not:
    - Standing: {member: far}
    - Unsupported

- name: A member seen in its place is installed
  given:
    - Sighting: {member: sure, presence: present, confidence: 0.8}
    - Sighting: {member: unsure, presence: present, confidence: 0.7}
  expect:
    - Standing: {member: sure, seen: true}
  expect_not:
    - Standing: {member: unsure}

- name: A member whose place is seen empty is missing
  given:
    - Belief: {id: stud, status: installed, lastSeen: present}
    - Sighting: {member: stud, presence: absent, confidence: 1}
  expect:
    - Missing: {member: stud}
  expect_not:
    - Standing

- name: A member last seen in its place stays installed while it is hidden
  given:
    - Belief: {id: stud, status: installed, lastSeen: present}
  expect:
    - Standing: {member: stud, seen: true}

- name: A known gap under installed members stays a gap
  given:
    - Belief: {id: top, status: installed, lastSeen: present, unsupported: true}
    - Belief: {id: stud, status: uninstalled, lastSeen: absent}
    - Prerequisite: {member: top, needs: stud}
  expect:
    - Missing: {member: stud}
  expect_not:
    - Standing: {member: stud}

- name: A hidden member is not inferred over a missing support
  given:
    - Sighting: {member: top, presence: present, confidence: 1}
    - Sighting: {member: bottom, presence: absent, confidence: 1}
    - Belief: {id: stud, status: uninstalled, lastSeen: unknown}
    - Prerequisite: {member: top, needs: stud}
    - Prerequisite: {member: stud, needs: bottom}
  expect:
    - Missing: {member: stud}
  expect_not:
    - Standing: {member: stud}

- name: A hidden support of an installed member is installed too
  given:
    - Sighting: {member: stud, presence: present, confidence: 1}
    - Belief: {id: plate, status: uninstalled, lastSeen: unknown}
    - Prerequisite: {member: stud, needs: plate}
  expect:
    - Standing: {member: plate, seen: false}

- name: A doubtful sighting is believed when the member is supported and joins the wall
  given:
    - Belief: {id: plate, status: installed, lastSeen: present}
    - Member: {id: stud, adjacent: [plate]}
    - Prerequisite: {member: stud, needs: plate}
    - Sighting: {member: stud, presence: present, confidence: 0.6}
    - Member: {id: block, adjacent: [far_stud]}
    - Sighting: {member: block, presence: present, confidence: 0.6}
  expect:
    - Standing: {member: stud, seen: true}
  expect_not:
    - Standing: {member: block}

- name: A doubtful sighting is believed when a robot claims to have put the member there
  given:
    - Claim: {id: plate, member: plate, robots: [a], command: c1}
    - Sighting: {member: plate, presence: present, confidence: 0.6}
  expect:
    - Standing: {member: plate, seen: true}

- name: An installed member that lacks a support is flagged
  given:
    - Sighting: {member: stud, presence: present, confidence: 1}
    - Sighting: {member: plate, presence: absent, confidence: 1}
    - Prerequisite: {member: stud, needs: plate}
  expect:
    - Standing: {member: stud}
    - Unsupported: {member: stud}
