# The steps that the other fuzz-*.yml share. Corpora, builds and crashes are kept as artifacts.
name: ClusterFuzzLite
on:
  workflow_call:
    inputs:
      mode:
        description: code-change, batch or prune; or build, to store the targets without running them
        type: string
        required: true
      sanitizer:
        type: string
        default: address
      seconds:
        description: For all targets together
        type: number
        default: 600
jobs:
  fuzz:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      # ClusterFuzzLite reads base_os_version from the checkout. Without one it takes Ubuntu 20.04,
      # where the targets do not load.
      - uses: actions/checkout@v4
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          github-token: ${{ secrets.GITHUB_TOKEN }}
          sanitizer: ${{ inputs.sanitizer }}
          upload-build: ${{ inputs.mode == 'build' }}
      - if: inputs.mode != 'build'
        uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          fuzz-seconds: ${{ inputs.seconds }}
          mode: ${{ inputs.mode }}
          sanitizer: ${{ inputs.sanitizer }}
