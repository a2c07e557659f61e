# Scenarios for perception.drl.

- name: A table that is seen tilted means a bumped camera, and its frame shows no member
  given:
    - Registration: {tiltDeg: 2.04, tiltM: 0.1, noiseM: 0.02}
    - PlaceReading: {member: stud, seenShare: 1, filledShare: 0, clarity: 5}
  expect:
    - Bump: {reason: the table is seen tilted by 2.0 degrees}
  expect_not:
    - Sighting

- name: Noise that tilts the table under a small wall is no bump
  given:
    - Registration: {tiltDeg: 2, tiltM: 0.03, riseM: 0.02, shiftM: 0.02, agreeing: 9, noiseM: 0.02}
  expect_not:
    - Bump

- name: A table that is seen too far means a bumped camera
  given:
    - Registration: {riseM: -0.06}
  expect:
    - Bump: {reason: the table is seen 60 mm off its height}

- name: Members that have all moved as one mean a bumped camera
  given:
    - Registration: {shiftM: 0.07, agreeing: 8, unmoved: 1}
    - Offset: {member: stud, offsetM: 0.07, fitShare: 1}
  expect:
    - Bump: {reason: 8 members are all seen up to 70 mm off their places}
  expect_not:
    - Misplacement

- name: A wall that has gone while its timber lies all about means a bumped camera
  given:
    - Belief: {id: a, lastSeen: present}
    - Belief: {id: b, lastSeen: present}
    - Belief: {id: c, lastSeen: present}
    - PlaceReading: {member: a, seenShare: 1, seenM: 2.4}
    - PlaceReading: {member: b, seenShare: 1, seenM: 2.4}
    - PlaceReading: {member: c, seenShare: 1, seenM: 2.4}
    - Intrusion: {overWall: true, aboveWallM: 0, areaM2: 0.3}
  expect:
    - Bump: {reason: 3 members are gone*}
  expect_not:
    - Sighting

- name: A wall that was carried off is gone
  given:
    - Belief: {id: a, lastSeen: present}
    - Belief: {id: b, lastSeen: present}
    - Belief: {id: c, lastSeen: present}
    - PlaceReading: {member: a, seenShare: 1, seenM: 2.4}
    - PlaceReading: {member: b, seenShare: 1, seenM: 2.4}
    - PlaceReading: {member: c, seenShare: 1, seenM: 2.4}
  expect:
    - Sighting: {member: a, presence: absent, confidence: 1}
  expect_not:
    - Bump

- name: A whole member beside its place is out of place, and an offcut there is not
  given:
    - Offset: {member: stud, offsetM: 0.06, turnDeg: 1, fitShare: 0.95}
    - PlaceReading: {member: stud, seenShare: 1, filledShare: 0}
    - Offset: {member: cripple, offsetM: 0.06, fitShare: 0.75, emptyShare: 0.25}
  expect:
    - Misplacement: {member: stud, offByM: 0.06, turnDeg: 1}
  expect_not:
    - Misplacement: {member: cripple}
    - Sighting: {member: stud}

- name: A member that leaves one end of its place empty is out of place
  given:
    - PlaceReading: {member: plate, seenShare: 1, seenM: 4, filledShare: 0.95, edgeShare: 1, timberShare: 1, clarity: 5, endGapM: 0.2}
  expect:
    - Misplacement: {member: plate, offByM: 0.2}
  expect_not:
    - Sighting

- name: A member needs depth, edges and colour, and a glimpse counts for less
  given:
    - PlaceReading: {member: whole, seenShare: 1, filledShare: 1, edgeShare: 1, timberShare: 1, clarity: 5}
    - PlaceReading: {member: glimpsed, seenShare: 0.28, filledShare: 1, edgeShare: 1, timberShare: 1, clarity: 5}
    - PlaceReading: {member: under_a_sheet, seenShare: 1, filledShare: 1, edgeShare: 0.5, timberShare: 1, clarity: 5}
    - PlaceReading: {member: under_a_level, seenShare: 1, filledShare: 1, edgeShare: 1, timberShare: 0, clarity: 5}
  expect:
    - Sighting: {member: whole, presence: present, confidence: 1}
    - Sighting: {member: glimpsed, presence: present, confidence: 0.91}
  expect_not:
    - Sighting: {member: under_a_sheet}
    - Sighting: {member: under_a_level}

- name: A place through which the table shows is empty, unless noise could have done that
  given:
    - PlaceReading: {member: clear, seenShare: 1, filledShare: 0.5, clarity: 5}
    - PlaceReading: {member: noisy, seenShare: 1, filledShare: 0.5, clarity: 1}
  expect:
    - Sighting: {member: clear, presence: absent, confidence: 0.875}
  expect_not:
    - Sighting: {member: noisy}

- name: A strip of timber with no depth is probably the member
  given:
    - PlaceReading: {member: stud, outlinedShare: 0.9}
  expect:
    - Sighting: {member: stud, presence: present, confidence: 0.6}

- name: A person at the wall takes up their space and more
  given:
    - Intrusion: {aboveWallM: 1.5, areaM2: 0.2}
  expect:
    - Taken: {marginM: 0.3}

- name: A fixture is not a person
  given:
    - Intrusion: {aboveWallM: 1.5, areaM2: 0.2, outlineM: {corners: [[1, -0.5], [1.2, -0.5], [1.2, -0.3]]}}
    - Fixture: {minM: [0.9, -0.6], maxM: [1.3, -0.2]}
  expect_not:
    - Taken

- name: A thing in an empty place takes up its space
  given:
    - Intrusion: {aboveWallM: -0.05, areaM2: 0.05, overWall: true, inPlaces: 1}
  expect:
    - Taken: {marginM: 0.02}

- name: A thing that lies low in a bay is in nobody's way
  given:
    - Intrusion: {aboveWallM: -0.05, areaM2: 0.05, overWall: true}
  expect_not:
    - Taken

- name: A model is asked about what is partly in view and not settled
  given:
    - PlaceReading: {member: glimpsed, seenShare: 0.1, filledShare: 1}
    - PlaceReading: {member: hidden}
    - PlaceReading: {member: gone, seenShare: 1}
  expect:
    - Doubt: {member: glimpsed}
  expect_not:
    - Doubt: {member: hidden}
    - Doubt: {member: gone}

- name: The agents' word is a doubtful sighting, and needs both of them
  given:
    - Opinion: {member: backed, presence: present, sure: true, backed: true}
    - Opinion: {member: filtered_out, presence: present, sure: true}
    - Opinion: {member: gone, presence: absent, sure: true}
  expect:
    - Sighting: {member: backed, presence: present, confidence: 0.75}
    - Sighting: {member: gone, presence: absent, confidence: 0.7}
  expect_not:
    - Sighting: {member: filtered_out}
