# Scenarios for flaws.drl.

- name: Only a brace may overlap another member
  given:
    - Member: {id: stud, role: stud}
    - Member: {id: block, role: blocking}
    - Member: {id: brace, role: brace}
    - Crossing: {piece: block, other: stud}
    - Crossing: {piece: brace, other: stud}
  expect:
    - Flaw: {member: block, problem: overlaps another member}
  expect_not:
    - Flaw: {member: brace, problem: overlaps another member}

- name: A member above the floor that waits for nothing floats
  given:
    - Member: {id: block, role: blocking, outlineM: {corners: [[0, 1.2], [0.5, 1.245]]}}
  expect:
    - Flaw: {member: block, problem: rests on nothing*}

- name: A stud in a panel with no bottom plate is held by nothing
  given:
    - Member: {id: stud, role: stud, outlineM: {corners: [[0, 0], [0.045, 2.4]]}}
  expect:
    - Flaw: {member: stud, problem: stands on no plate}

- name: A bottom plate far deeper than the one on it is doubtful
  given:
    - Member: {id: rim, role: bottom_plate, widthM: 0.2}
    - Member: {id: plate, role: bottom_plate, widthM: 0.045}
    - Contact: {piece: rim, other: plate, side: above}
  expect:
    - Flaw: {member: rim, problem: so deep*}

- name: A width that no stock has is odd
  given:
    - Member: {id: odd, role: stud, widthM: 0.055}
    - Member: {id: usual, role: stud, widthM: 0.045}
  expect:
    - Flaw: {member: odd, problem: 55 mm wide*}
  expect_not:
    - Flaw: {member: usual, problem: "*mm wide*"}

- name: A very short piece is odd
  given:
    - Member: {id: chip, role: other, lengthM: 0.04}
  expect:
    - Flaw: {member: chip, problem: too short*}
