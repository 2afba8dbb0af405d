name: Fuzz the pull request
on:
  pull_request:
    paths:
      - .clusterfuzzlite/**
      - .github/workflows/fuzz*.yml
      - CMakeLists.txt
      - cmake/**
      - codec/**
      - conformance/CMakeLists.txt
      - conformance/src/**
      - corpus/**
      - fuzz/**
permissions: read-all
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true
jobs:
  fuzz:
    strategy:
      fail-fast: false
      matrix:
        sanitizer: [address, undefined]
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: code-change
      sanitizer: ${{ matrix.sanitizer }}
