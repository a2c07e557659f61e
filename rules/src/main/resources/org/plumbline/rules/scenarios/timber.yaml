# Scenarios for timber.drl.

- name: Timber comes in these sizes
  given:
    - TimberSizes.Wanted
  expect:
    - TimberSizes: {thinnestM: 0.012, widestM: 0.65}
