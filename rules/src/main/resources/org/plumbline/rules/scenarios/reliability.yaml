# Scenarios for reliability.drl.

- name: A sighting of high reliability counts in full
  given:
    - Reliability.Wanted: {confidence: 0.9}
  expect:
    - Reliability: {weight: 1, convincing: true}

- name: A sighting of medium reliability counts half
  given:
    - Reliability.Wanted: {confidence: 0.6}
  expect:
    - Reliability: {weight: 0.5, convincing: true}

- name: A sighting of low reliability only nudges what is known
  given:
    - Reliability.Wanted: {confidence: 0.3}
  expect:
    - Reliability: {weight: 0.1, convincing: false}

- name: A bad sighting all but freezes what is known
  given:
    - Reliability.Wanted: {confidence: 0.29}
  expect:
    - Reliability: {weight: 0.01, convincing: false}
