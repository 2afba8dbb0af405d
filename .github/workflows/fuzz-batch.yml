name: Grow the fuzz corpus
on:
  schedule:
    - cron: 17 1 * * *
    - cron: 17 13 * * *
  workflow_dispatch:
permissions: read-all
# A target has one corpus, which each run replaces. So the sanitizers and the pruning take turns.
concurrency: fuzz-corpus
jobs:
  batch:
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: batch
      sanitizer: ${{ github.event.schedule == '17 13 * * *' && 'undefined' || 'address' }}
      seconds: 3600
