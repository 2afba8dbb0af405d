name: Try what a push has no time for
on:
  schedule:
    - cron: 43 2 * * *
  workflow_dispatch:
permissions:
  contents: read
jobs:
  properties:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: ./run dev properties_test
      - run: ctest --test-dir build/dev/codec/tests/properties -j 4 --output-on-failure --no-tests=error
        env:
          RC_PARAMS: seed=${{ github.run_id }} max_success=2000
  every-trial:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: ./run test -R '^Exhaustive\.'
        env:
          PIDFLO_EVERY_TRIAL: 1
