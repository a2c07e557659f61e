# Scenarios for openings.drl.

- name: Level infill over a clear space may span an opening
  given:
    - Piece: {id: a, lengthM: 0.55, bottomM: 2}
    - Infill: {piece: a}
    - Space: {under: a, widthM: 0.55, heightM: 1}
  expect:
    - Lintel: {piece: a}
  expect_not:
    - Spans

- name: A lintel that carries an upright spans an opening
  given:
    - Lintel: {piece: a, space: {under: a, widthM: 0.55}}
    - Upright: {piece: cripple}
    - Contact: {piece: a, other: cripple, side: above}
  expect:
    - Spans: {piece: a}

- name: A lintel on uprights or wider than a bay spans an opening
  given:
    - Piece: {id: a, lengthM: 0.9, bottomM: 2}
    - Infill: {piece: a}
    - Space: {under: a, widthM: 0.9, heightM: 2}
  expect:
    - Spans: {piece: a}

- name: A lintel that is labelled a header spans an opening
  given:
    - Lintel: {piece: a, space: {under: a, widthM: 0.55}}
    - Label: {piece: a, words: header}
  expect:
    - Spans: {piece: a}

- name: The piece over an opening is a header
  given:
    - Spans: {piece: a}
  expect:
    - Role: {piece: a, name: header}

- name: The infill at the foot of an opening is a sill
  given:
    - Spans: {piece: header}
    - Space: {under: header, floor: a}
    - Level: {piece: a}
    - Infill: {piece: a}
  expect:
    - Role: {piece: a, name: sill}

- name: Infill that lies on or against a header is another layer of it
  given:
    - Spans: {piece: header}
    - Level: {piece: a}
    - Infill: {piece: a}
    - Contact: {piece: header, other: a, side: above}
  expect:
    - Role: {piece: a, name: header}
    - Framing: {piece: a, header: header}

- name: Infill that lies under a sill is another layer of it
  given:
    - RoleClaim: {piece: sill, role: sill, strength: 70}
    - Framing: {piece: sill, header: header}
    - Level: {piece: a}
    - Infill: {piece: a}
    - Contact: {piece: sill, other: a, side: below}
  expect:
    - Role: {piece: a, name: sill}

- name: An opening with a sill is a window
  given:
    - Spans: {piece: header}
    - Space: {under: header, floor: sill}
    - RoleClaim: {piece: sill, role: sill, strength: 70}
  expect:
    - Aperture: {header: header, kind: window}
  expect_not:
    - Aperture: {kind: door}

- name: An opening with no sill is a door
  given:
    - Spans: {piece: header}
    - Space: {under: header, floor: bottom_plate}
  expect:
    - Aperture: {header: header, kind: door}

- name: An upright that a header bears on is a trimmer
  given:
    - Spans: {piece: header}
    - Upright: {piece: a}
    - Contact: {piece: header, other: a, side: below}
  expect:
    - Role: {piece: a, name: trimmer}

- name: A full-height upright at the end of a header is a king stud
  given:
    - Spans: {piece: header}
    - FullHeight: {piece: a}
    - Contact: {piece: header, other: a, side: left}
  expect:
    - Role: {piece: a, name: king_stud}

- name: A cripple belongs to the opening that cuts it short
  given:
    - Spans: {piece: header}
    - Upright: {piece: a}
    - Contact: {piece: a, other: header, side: below}
  expect:
    - Framing: {piece: a, header: header}
