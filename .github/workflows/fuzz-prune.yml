name: Prune the fuzz corpus
on:
  schedule:
    - cron: 17 5 * * *
  workflow_dispatch:
permissions: read-all
concurrency: fuzz-corpus
jobs:
  prune:
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: prune
