# Scenarios for labels.drl.

- name: Framers have these words for the roles
  given:
    - Label: {piece: a, words: "sturz ueber fenster"}
  expect:
    - Hint: {piece: a, role: header}

- name: Words that name just one role are a hint
  given:
    - Label: {piece: a, words: "s-noggings"}
    - Label: {piece: b, words: "headers and sills"}
  expect:
    - Hint: {piece: a, role: blocking}
  expect_not:
    - Hint: {piece: b}
