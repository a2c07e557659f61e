# Scenarios for strays.drl.

- name: A stubby box that is fixed to nothing is a note
  given:
    - Piece: {id: tag, lengthM: 0.3, widthM: 0.1}
    - Drawn: {piece: tag}
    - Piece: {id: plate, lengthM: 3, widthM: 0.045}
    - Drawn: {piece: plate}
  expect:
    - Stray: {piece: tag, takenFor: a note}
  expect_not:
    - Stray: {piece: plate}

- name: An upright box that fills the space between two thin uprights is a bay
  given:
    - Piece: {id: batt, lengthM: 2.3, widthM: 0.3, slopeDeg: 90}
    - Drawn: {piece: batt}
    - Piece: {id: stud_1, widthM: 0.045, slopeDeg: 90}
    - Piece: {id: stud_2, widthM: 0.045, slopeDeg: 90}
    - Contact: {piece: batt, other: stud_1, side: left, lengthM: 2.3}
    - Contact: {piece: batt, other: stud_2, side: right, lengthM: 2.3}
  expect:
    - Stray: {piece: batt, takenFor: a bay or an opening}

- name: A deep box that fills the space between two level pieces is an opening
  given:
    - Piece: {id: pane, lengthM: 2.5, widthM: 0.4}
    - Drawn: {piece: pane}
    - Infill: {piece: pane}
    - Level: {piece: sill}
    - Level: {piece: header}
    - Contact: {piece: pane, other: sill, side: below, lengthM: 2.5}
    - Contact: {piece: pane, other: header, side: above, lengthM: 2.5}
  expect:
    - Stray: {piece: pane, takenFor: a bay or an opening}

- name: A deep box under a plate, on another layer, is the floor
  given:
    - Piece: {id: slab, lengthM: 4, widthM: 0.2, cadLayer: concrete}
    - Drawn: {piece: slab}
    - Piece: {id: plate, lengthM: 4, widthM: 0.045, bottomM: 0.2, cadLayer: framing}
    - Contact: {piece: slab, other: plate, side: above, lengthM: 4}
  expect:
    - Stray: {piece: slab, takenFor: a floor or a foundation}
