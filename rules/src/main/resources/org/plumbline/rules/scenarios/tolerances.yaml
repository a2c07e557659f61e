# Scenarios for tolerances.drl.

- name: The tolerances of this cell
  given:
    - Tolerances.Wanted
  expect:
    - Tolerances: {contactM: 0.005, nearM: 0.15, overlapWeight: 0.7}
