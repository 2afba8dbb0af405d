# A pull request is not blamed for a crash that the build of its base has too. ClusterFuzzLite looks
# for that build among the last three commits only, so no path filter may skip a push.
name: Store the fuzz targets
on:
  push:
    branches: [main]
permissions: read-all
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        sanitizer: [address, undefined]
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: build
      sanitizer: ${{ matrix.sanitizer }}
