# Scenarios for order.drl.

- name: A member goes in after what it rests on
  given:
    - Member: {id: stud, role: stud}
    - Member: {id: plate, role: bottom_plate}
    - Contact: {piece: stud, other: plate, side: below}
    - Contact: {piece: plate, other: stud, side: above}
  expect:
    - Prerequisite: {member: stud, needs: plate}
  expect_not:
    - Prerequisite: {member: plate}

- name: A ply goes in after the one behind it
  given:
    - Member: {id: front, role: header}
    - Member: {id: back, role: header}
    - Contact: {piece: front, other: back, side: behind}
  expect:
    - Prerequisite: {member: front, needs: back}

- name: A cripple that stands on a brace goes in after it
  given:
    - Member: {id: cripple, role: cripple}
    - Member: {id: brace, role: brace}
    - Contact: {piece: cripple, other: brace, side: below}
  expect:
    - Prerequisite: {member: cripple, needs: brace}

- name: A member that is fixed by its ends goes in after the uprights there
  given:
    - Member: {id: block, role: blocking}
    - Member: {id: stud_1, role: stud}
    - Member: {id: stud_2, role: stud}
    - Contact: {piece: block, other: stud_1, side: left}
    - Contact: {piece: block, other: stud_2, side: right}
  expect:
    - Prerequisite: {member: block, needs: stud_1}
    - Prerequisite: {member: block, needs: stud_2}

- name: A brace goes in after the members that it crosses
  given:
    - Member: {id: brace, role: brace}
    - Member: {id: stud, role: stud}
    - Crossing: {piece: brace, other: stud}
    - Crossing: {piece: stud, other: brace}
  expect:
    - Prerequisite: {member: brace, needs: stud}
  expect_not:
    - Prerequisite: {member: stud}

- name: A brace goes in after the top plate that it holds square
  given:
    - Member: {id: brace, role: brace}
    - Member: {id: plate, role: top_plate}
    - Contact: {piece: brace, other: plate, side: above}
    - Contact: {piece: plate, other: brace, side: below}
  expect:
    - Prerequisite: {member: brace, needs: plate}
  expect_not:
    - Prerequisite: {member: plate}
