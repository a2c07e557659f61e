# Scenarios for diagnosis.drl.

- name: An impact is a collision
  given:
    - Command: {id: c1, skill: pick, member: stud}
    - Discrepancy: {command: c1, member: stud, expected: holding, actual: idle}
    - Alarm: {command: c1, kind: impact}
  expect:
    - Finding: {command: c1, cause: collision, recovery: look_and_approach_again}
  expect_not:
    - Finding: {cause: grasp_slip}

- name: An approach that ends early is a collision
  given:
    - Discrepancy: {command: c1, expected: approaching, actual: idle}
  expect:
    - Finding: {command: c1, cause: collision}

- name: A carry that ends early with the load still held is a collision
  given:
    - Command: {id: c1, skill: move, member: box}
    - Discrepancy: {command: c1, member: box, expected: holding, actual: holding, holding: box}
  expect:
    - Finding: {command: c1, cause: collision}

- name: An empty gripper after a carry or a turn is a drop in transit
  given:
    - Command: {id: c1, skill: move, member: box}
    - Discrepancy: {command: c1, member: box, expected: holding, actual: idle}
  expect:
    - Finding: {command: c1, cause: dropped}

- name: Holding another member after a pick is a misidentification
  given:
    - Command: {id: c1, skill: pick, member: stud_1}
    - Discrepancy: {command: c1, member: stud_1, expected: holding, actual: holding, holding: stud_2}
  expect:
    - Finding: {command: c1, cause: misidentification, recovery: put_back_and_fetch}

- name: An empty gripper after a pick is a grasp slip
  given:
    - Command: {id: c1, skill: pick, member: stud}
    - Discrepancy: {command: c1, member: stud, expected: holding, actual: idle}
  expect:
    - Finding: {command: c1, cause: grasp_slip, recovery: look_and_grasp_again}

- name: A weak grip on the right member is a grasp slip
  given:
    - Command: {id: c1, skill: pick, member: stud}
    - Report: {id: c1, holding: stud}
    - Alarm: {command: c1, kind: weak grip}
  expect:
    - Finding: {command: c1, cause: grasp_slip, recovery: put_back_and_regrip}

- name: A hard grip is an over-squeeze
  given:
    - Alarm: {command: c1, kind: hard grip}
  expect:
    - Finding: {command: c1, cause: over_squeeze}

- name: Still holding the member after an install is a rejected placement
  given:
    - Discrepancy: {command: c1, member: stud, expected: placing, actual: holding, holding: stud}
  expect:
    - Finding: {command: c1, cause: placement_rejected, recovery: look_and_place_again}

- name: A placement that binds is a jam
  given:
    - Discrepancy: {command: c1, member: stud, expected: placing, actual: holding, holding: stud}
    - Alarm: {command: c1, kind: binding}
  expect:
    - Finding: {command: c1, cause: jam}
  expect_not:
    - Finding: {cause: placement_rejected}

- name: An empty gripper after a failed install is a drop
  given:
    - Report: {id: c1, failed: true}
    - Discrepancy: {command: c1, member: stud, expected: placing, actual: idle}
  expect:
    - Finding: {command: c1, cause: dropped}

- name: A member let go without contact may not be seated
  given:
    - Alarm: {command: c1, kind: no contact}
  expect:
    - Finding: {command: c1, cause: no_contact, recovery: look}

- name: Still holding something after a put-back is a failed release
  given:
    - Discrepancy: {command: c1, member: stud, expected: idle, actual: holding, holding: stud}
  expect:
    - Finding: {command: c1, cause: release_failed}

- name: A claimed member whose place is seen empty was not placed
  given:
    - Claim: {member: stud, robots: [a], command: c1}
    - Sighting: {member: stud, presence: absent, confidence: 1}
  expect:
    - Finding: {command: c1, cause: not_in_place}

- name: A discrepancy that no rule explains has an unknown cause
  given:
    - Discrepancy: {command: c1, member: stud_1, expected: placing, actual: holding, holding: stud_2}
  expect:
    - Finding: {command: c1, cause: unknown}
