name: Fuzz the pull request
on:
  pull_request:
    paths:
      - .clusterfuzzlite/**
      - cmake/**
      - codec/**
      - conformance/src/meaning/**
      - conformance/src/mutators/**
      - corpus/**
      - fuzz/**
permissions: read-all
jobs:
  fuzz:
    runs-on: ubuntu-24.04
    concurrency:
      group: ${{ github.workflow }}-${{ matrix.sanitizer }}-${{ github.ref }}
      cancel-in-progress: true
    strategy:
      fail-fast: false
      matrix:
        sanitizer: [address, undefined]
    steps:
      # ClusterFuzzLite reads base_os_version from the checkout. Without one it takes Ubuntu 20.04,
      # where the targets do not load.
      - uses: actions/checkout@v4
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          github-token: ${{ secrets.GITHUB_TOKEN }}
          sanitizer: ${{ matrix.sanitizer }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          fuzz-seconds: 600
          mode: code-change
          sanitizer: ${{ matrix.sanitizer }}
