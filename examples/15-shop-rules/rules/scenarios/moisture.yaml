- name: A wet stud waits until it has dried
  given:
    - Timber: {role: stud, wettestPercent: 19}
    - Member: {id: stud_1, role: stud}
    - Belief: {id: stud_1, status: uninstalled}
    - Moisture: {id: stud_1, member: stud_1, percent: 23}
  expect:
    - OnHold: {member: stud_1}
  expect_not:
    - Alert
  then:
    - given:
        - Moisture: {id: stud_1, member: stud_1, percent: 19}
      expect_not:
        - OnHold

- name: A wet stud that is in the wall already raises an alert
  given:
    - Timber: {role: stud, wettestPercent: 19}
    - Member: {id: stud_1, role: stud}
    - Belief: {id: stud_1, status: installed}
    - Moisture: {member: stud_1, percent: 23}
  expect:
    - Alert: {key: wet stud_1}
  expect_not:
    - OnHold
