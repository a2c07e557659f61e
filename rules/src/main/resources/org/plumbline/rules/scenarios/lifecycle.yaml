# Scenarios for lifecycle.drl.

- name: Of two entities in one place, the one seen less often is in doubt
  given:
    - Rivalry: {entity: mug, confidence: 1, overlapShare: 0.8, sightings: 3, rivalSightings: 20, rivalLife: active}
  expect:
    - Vitality: {entity: mug, life: uncertain}

- name: An entity that is seen is active, even one that was archived
  given:
    - Exposure: {entity: cup, kind: seen, confidence: 0.05}
  expect:
    - Vitality: {entity: cup, confidence: 1, life: active}

- name: Only an entity that should have been seen fades when it is not
  given:
    - Exposure: {entity: cup, kind: unseen, confidence: 1, inView: true}
    - Exposure: {entity: hidden, kind: unseen, confidence: 1, inView: true, covered: true}
  expect:
    - Vitality: {entity: cup, confidence: 0.95}
  expect_not:
    - Vitality: {entity: hidden}

- name: An entity that a step failed on needs another look
  given:
    - Exposure: {entity: cup, kind: disturbed, confidence: 1}
  expect:
    - Vitality: {entity: cup, life: uncertain}

- name: A few misses leave an entity active
  given:
    - Faded: {entity: cup, confidence: 0.6}
  expect:
    - Vitality: {entity: cup, life: active}

- name: An entity that is much in doubt is uncertain
  given:
    - Faded: {entity: cup, confidence: 0.59}
  expect:
    - Vitality: {entity: cup, life: uncertain}

- name: An entity that is long gone is archived
  given:
    - Faded: {entity: cup, confidence: 0.09}
  expect:
    - Vitality: {entity: cup, life: archived}
