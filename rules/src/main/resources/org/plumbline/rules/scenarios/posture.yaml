# Scenarios for posture.drl.

- name: A piece near the horizontal is level
  given:
    - Piece: {id: a, slopeDeg: 2}
    - Piece: {id: b, slopeDeg: 4}
  expect:
    - Level: {piece: a}
  expect_not:
    - Level: {piece: b}

- name: A piece near the vertical is upright
  given:
    - Piece: {id: a, slopeDeg: 82}
    - Piece: {id: b, slopeDeg: 78}
  expect:
    - Upright: {piece: a}
  expect_not:
    - Upright: {piece: b}

- name: Any other piece is slanted
  given:
    - Piece: {id: a, slopeDeg: 45}
    - Piece: {id: b, slopeDeg: 90}
  expect:
    - Slanted: {piece: a}
  expect_not:
    - Slanted: {piece: b}

- name: A piece with an upright at each end is infill
  given:
    - Piece: {id: a}
    - Piece: {id: b}
    - Upright: {piece: stud_1}
    - Upright: {piece: stud_2}
    - Contact: {piece: a, other: stud_1, side: left}
    - Contact: {piece: a, other: stud_2, side: right}
    - Contact: {piece: b, other: stud_2, side: left}
  expect:
    - Infill: {piece: a}
  expect_not:
    - Infill: {piece: b}
