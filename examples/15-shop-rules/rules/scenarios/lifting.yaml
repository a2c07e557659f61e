- name: A long plate and a long brace take two robots, and a stud takes one
  given:
    - Member: {id: plate, role: bottom_plate, lengthM: 4.8}
    - Member: {id: brace, role: brace, lengthM: 2.7}
    - Member: {id: stud, role: stud, lengthM: 2.7}
  expect:
    - Coalition: {member: plate, leastRobots: 2}
    - Coalition: {member: brace, leastRobots: 2}
  expect_not:
    - Coalition: {member: stud}
