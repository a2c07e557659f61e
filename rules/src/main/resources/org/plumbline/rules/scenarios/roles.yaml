# Scenarios for roles.drl.

- name: A level piece on the floor is a bottom plate
  given:
    - Piece: {id: a, bottomM: 0}
    - Piece: {id: b, bottomM: 1.2}
  expect:
    - Role: {piece: a, name: bottom_plate}
  expect_not:
    - Role: {piece: b, name: bottom_plate}

- name: A level piece lying on a bottom plate doubles it
  given:
    - Piece: {id: lower, bottomM: 0}
    - Piece: {id: upper, bottomM: 0.045}
    - Contact: {piece: upper, other: lower, side: below}
  expect:
    - Role: {piece: upper, name: bottom_plate}

- name: A level piece that carries uprights and rests on nothing is a bottom plate
  given:
    - Piece: {id: step, leftM: 2, rightM: 4, bottomM: 0.6, topM: 0.645}
    - Upright: {piece: stud}
    - Contact: {piece: step, other: stud, side: above}
  expect:
    - Role: {piece: step, name: bottom_plate}

- name: Level infill that caps uprights with nothing over it is a top plate between posts
  given:
    - Piece: {id: a, leftM: 0.1, rightM: 3, bottomM: 2.4, topM: 2.445}
    - Infill: {piece: a}
    - Upright: {piece: stud}
    - Contact: {piece: a, other: stud, side: below}
  expect:
    - Role: {piece: a, name: top_plate}

- name: A level piece across the tops of uprights is a top plate
  given:
    - Piece: {id: a, bottomM: 2.4}
    - Upright: {piece: stud}
    - Contact: {piece: a, other: stud, side: below}
  expect:
    - Role: {piece: a, name: top_plate}

- name: A slanted piece that caps uprights is a raked top plate
  given:
    - Piece: {id: rake, slopeDeg: 30, bottomM: 2.4}
    - Upright: {piece: stud}
    - Contact: {piece: rake, other: stud, side: below}
  expect:
    - Role: {piece: rake, name: top_plate}

- name: A piece lying along a top plate doubles it
  given:
    - Piece: {id: lower, bottomM: 2.4}
    - RoleClaim: {piece: lower, role: top_plate, strength: 50}
    - Piece: {id: upper, bottomM: 2.445}
    - Contact: {piece: upper, other: lower, side: below}
  expect:
    - Role: {piece: upper, name: top_plate}

- name: A slanted piece is a brace
  given:
    - Piece: {id: a, slopeDeg: 45}
  expect:
    - Role: {piece: a, name: brace}

- name: Level infill is blocking
  given:
    - Piece: {id: a, bottomM: 1.2}
    - Infill: {piece: a}
  expect:
    - Role: {piece: a, name: blocking}

- name: An upright between two plates is full height
  given:
    - Piece: {id: a, slopeDeg: 90}
    - RoleClaim: {piece: bottom, role: bottom_plate}
    - RoleClaim: {piece: top, role: top_plate}
    - Contact: {piece: a, other: bottom, side: below}
    - Contact: {piece: a, other: top, side: above}
  expect:
    - FullHeight: {piece: a}

- name: An upright is a stud
  given:
    - Piece: {id: a, slopeDeg: 90}
  expect:
    - Role: {piece: a, name: stud}

- name: An upright that is cut short by another member is a cripple
  given:
    - Piece: {id: a, slopeDeg: 90}
    - RoleClaim: {piece: sill, role: sill}
    - Contact: {piece: a, other: sill, side: above}
  expect:
    - Role: {piece: a, name: cripple}

- name: An upright that would be a stud is what its label says
  given:
    - Piece: {id: a, slopeDeg: 90}
    - Label: {piece: a, words: trimmer}
  expect:
    - Role: {piece: a, name: trimmer}

- name: A level piece that would be blocking or other is what its label says
  given:
    - Piece: {id: a, bottomM: 0.9}
    - Label: {piece: a, words: sill}
    - Piece: {id: on_the_floor, bottomM: 0}
    - Label: {piece: on_the_floor, words: sill}
  expect:
    - Role: {piece: a, name: sill}
    - Role: {piece: on_the_floor, name: bottom_plate}

- name: A piece that fits no role is other
  given:
    - Piece: {id: a, bottomM: 1.2}
  expect:
    - Role: {piece: a, name: other}

- name: The strongest claim gives a piece its role
  given:
    - RoleClaim: {piece: a, role: stud, strength: 10}
    - RoleClaim: {piece: a, role: post, strength: 95}
  expect:
    - Role: {piece: a, name: post}
  expect_not:
    - Role: {name: stud}

- name: Pieces of one role that lie face to face are layers of one part
  given:
    - Piece: {id: a, lengthM: 2.4, slopeDeg: 90}
    - Piece: {id: b, lengthM: 2.4, slopeDeg: 90}
    - Piece: {id: c, lengthM: 2.4, slopeDeg: 90}
    - Contact: {piece: a, other: b, side: right, lengthM: 2.4}
    - Contact: {piece: a, other: c, side: left, lengthM: 0.3}
  expect:
    - Lamination: {piece: a, other: b}
  expect_not:
    - Lamination: {other: c}
