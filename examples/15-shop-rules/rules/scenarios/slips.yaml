- name: Two slips in ten minutes rest a robot, until the first is ten minutes old
  given:
    - Robot: {id: left}
    - Diagnosis: {robot: left, cause: grasp_slip}
  expect_not:
    - Standby
  then:
    - after_s: 240
      given:
        - Diagnosis: {robot: left, cause: grasp_slip}
      expect:
        - Standby: {robot: left}
        - Alert: {key: pads left}
    - after_s: 361
      expect_not:
        - Standby
        - Alert

- name: One slip each rests nobody
  given:
    - Robot: {id: left}
    - Robot: {id: right}
    - Diagnosis: {robot: left, cause: grasp_slip}
    - Diagnosis: {robot: right, cause: grasp_slip}
  expect_not:
    - Standby
