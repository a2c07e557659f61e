- name: A stud is nailed to the plate, and not to its blocking
  given:
    - Timber: {role: stud, nails: 2}
    - Member: {id: plate, role: bottom_plate}
    - Member: {id: stud, role: stud}
    - Member: {id: blocking, role: blocking}
    - Junction: {first: plate, second: stud}
    - Junction: {first: stud, second: blocking}
  expect:
    - Operation: {name: nail, member: stud, tool: nailer, seconds: 3}
  expect_not:
    - Operation: {member: blocking}
