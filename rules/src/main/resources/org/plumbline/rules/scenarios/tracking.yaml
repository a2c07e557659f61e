# Scenarios for tracking.drl.

- name: Something seen twice running on one spot is really there
  given:
    - Newcomer: {detection: 0, sightings: 2, weight: 2, gapScans: 0, ageScans: 2, shiftSigmas: 0.5}
    - Newcomer: {detection: 1, sightings: 2, weight: 2, gapScans: 0, ageScans: 2, shiftSigmas: 2}
  expect:
    - Confirmed: {detection: 0}
  expect_not:
    - Confirmed: {detection: 1}

- name: Something seen three times running in about one place is really there
  given:
    - Newcomer: {detection: 0, sightings: 3, weight: 3, ageScans: 3, shiftSigmas: 2}
  expect:
    - Confirmed: {detection: 0}

- name: Something seen three times on one spot is really there
  given:
    - Newcomer: {detection: 0, sightings: 3, weight: 3, gapScans: 2, ageScans: 7, shiftSigmas: 0.5}
  expect:
    - Confirmed: {detection: 0}

- name: A newcomer has arrived, unless it is the thing that was just there under another label
  given:
    - Newcomer: {detection: 0, sightings: 2, weight: 2, ageScans: 2}
    - Newcomer: {detection: 1, sightings: 2, weight: 2, ageScans: 2}
    - Occupant: {detection: 1, overlapShare: 0.8, misses: 2}
  expect:
    - Arrival: {detection: 0}
  expect_not:
    - Arrival: {detection: 1}

- name: A newcomer may be what a robot in that zone is holding
  given:
    - Arrival: {detection: 0, ageScans: 2}
    - LookAlike: {detection: 0, entity: cup, held: true, sameZone: true}
  expect:
    - Reidentified: {detection: 0, entity: cup}

- name: A newcomer may be what has gone from its zone
  given:
    - Arrival: {detection: 0, ageScans: 2}
    - LookAlike: {detection: 0, entity: gone, sameZone: true, misses: 2}
    - LookAlike: {detection: 0, entity: seen_since, sameZone: true, misses: 1}
  expect:
    - Reidentified: {detection: 0, entity: gone}

- name: A newcomer may be what has gone from another zone
  given:
    - Arrival: {detection: 0, ageScans: 2}
    - LookAlike: {detection: 0, entity: cup, sameZone: false, misses: 3, twins: 4}
  expect:
    - Reidentified: {detection: 0, entity: cup}

- name: A newcomer may be what was given up for lost
  given:
    - Arrival: {detection: 0, ageScans: 2}
    - LookAlike: {detection: 0, entity: cup, archived: true}
  expect:
    - Reidentified: {detection: 0, entity: cup}

- name: A newcomer that looks like exactly one missing entity is that entity
  given:
    - Suspect: {detection: 0, entity: cup, rank: 1}
    - Suspect: {detection: 1, entity: block_1, rank: 1}
    - Suspect: {detection: 1, entity: block_2, rank: 1}
  expect:
    - Reidentified: {detection: 0, entity: cup}
  expect_not:
    - Reidentified: {detection: 1}
