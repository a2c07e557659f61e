# Scenarios for attribution.drl.

- name: A member that robots claim to have installed is their work
  given:
    - Change: {member: plate, direction: added}
    - Claim: {member: plate, robots: [a, b]}
  expect:
    - Attribution: {change: {member: plate}, robots: [a, b]}

- name: A member that no robot placed was added by a person
  given:
    - Change: {member: stud, direction: added}
    - Change: {member: block, direction: added}
    - ConstraintState: {id: a, phase: placing, holding: block}
  expect:
    - Attribution: {change: {member: stud}, robots: []}
  expect_not:
    - Attribution: {change: {member: block}}

- name: A member that came and went before any robot claimed it was added by a person
  given:
    - Change: {member: stud, direction: added}
    - Change: {member: stud, direction: removed}
    - ConstraintState: {id: a, phase: placing, holding: stud}
  expect:
    - Attribution: {change: {direction: added}, robots: []}

- name: A member that has gone was removed by a person
  given:
    - Change: {member: stud, direction: removed}
  expect:
    - Attribution: {change: {member: stud, direction: removed}, robots: []}
