name: CI
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true
jobs:
  ci:
    runs-on: ubuntu-24.04
    # On Debian 12, ./run installs what it needs.
    container: debian:12
    timeout-minutes: 45
    steps:
      # Without git, the checkout is no repository, and lint cannot list its files.
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
      # Try the action as a user would, on the archive that .ci/run made.
      - run: cp build/packages/pidflo-*.tar.gz build/pidflo.tar.gz
      - uses: ./
        with:
          archive: build/pidflo.tar.gz
          adapter: python3 conformance/adapters/python/adapter.py
          options: --profile tlv-rfc7035-converter
          output: build/reports
