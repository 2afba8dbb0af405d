# See docs/ci.md. conformance/ci/pidflo.gitlab-ci.yml has the same script, so that each file can be
# copied by itself; a test holds the two equal.
name: pidflo conformance
description: Test a product's handling of IETF location objects, and fail if it does not pass
inputs:
  archive:
    description: The path or URL of pidflo-VERSION-linux-ARCH.tar.gz
    required: true
  sha256:
    description: The archive's SHA-256. Required with a URL.
    default: ''
  adapter:
    description: The command that starts the adapter. Leave it out if the options have --command.
    default: ''
  known-failures:
    description: The list of known failures
    default: ''
  options:
    description: Further options of pidflo-conform run
    default: ''
  output:
    description: The folder for report.html, report.json, report.md, junit.xml and badge.svg
    default: pidflo-reports
  build:
    description: The build of the product, as the reports name it
    default: ${{ github.sha }}
  tester:
    description: Who ran the test, as the reports name them
    default: ''
runs:
  using: composite
  steps:
    - name: Run the suite
      shell: bash
      env:
        PIDFLO_ARCHIVE: ${{ inputs.archive }}
        PIDFLO_SHA256: ${{ inputs.sha256 }}
        PIDFLO_ADAPTER: ${{ inputs.adapter }}
        PIDFLO_KNOWN_FAILURES: ${{ inputs.known-failures }}
        PIDFLO_OPTIONS: ${{ inputs.options }}
        PIDFLO_OUTPUT: ${{ inputs.output }}
        PIDFLO_BUILD: ${{ inputs.build }}
        PIDFLO_TESTER: ${{ inputs.tester }}
      run: |
        set -euo pipefail
        fail() { echo "pidflo: $1" >&2; exit 2; }
        scratch=$(mktemp -d)
        trap 'rm -rf "$scratch"' EXIT

        # The reports of an earlier run must not be published as this one's.
        mkdir -p -- "$PIDFLO_OUTPUT" || fail "cannot make the output folder"
        arguments=()
        for report in report.html report.json report.md junit.xml badge.svg; do
          rm -f -- "$PIDFLO_OUTPUT/$report"
          arguments+=(--report "$PIDFLO_OUTPUT/$report")
        done

        archive=$PIDFLO_ARCHIVE
        if [[ $archive == http://* || $archive == https://* ]]; then
          [[ -n $PIDFLO_SHA256 ]] || fail "an archive given by URL needs its SHA-256"
          archive=$scratch/download
          curl --fail --silent --show-error --location --globoff --output "$archive" \
            "$PIDFLO_ARCHIVE" || fail "cannot download the archive"
        fi
        [[ -f $archive ]] || fail "the archive \"$archive\" is not a file"
        if [[ -n $PIDFLO_SHA256 ]]; then
          digest=$(sha256sum <"$archive" | cut -d ' ' -f 1)
          [[ $digest == "${PIDFLO_SHA256,,}" ]] ||
            fail "the archive's SHA-256 is $digest, not $PIDFLO_SHA256"
        fi
        tar -xz --strip-components=1 --no-same-owner -C "$scratch" <"$archive" ||
          fail "cannot unpack the archive"
        [[ -x $scratch/bin/pidflo-conform ]] || fail "the archive has no bin/pidflo-conform"

        # xargs splits words and honours quotes, but expands and runs nothing in them.
        add_words() {
          xargs -r printf '%s\0' <<<"$1" >"$scratch/words" || fail "cannot split into words: $1"
          mapfile -d '' -O "${#arguments[@]}" arguments <"$scratch/words"
        }
        [[ -z $PIDFLO_KNOWN_FAILURES ]] || arguments+=(--known-failures "$PIDFLO_KNOWN_FAILURES")
        [[ -z $PIDFLO_BUILD ]] || arguments+=(--build "$PIDFLO_BUILD")
        [[ -z $PIDFLO_TESTER ]] || arguments+=(--tester "$PIDFLO_TESTER")
        add_words "$PIDFLO_OPTIONS"
        [[ -z $PIDFLO_ADAPTER ]] || add_words "-- $PIDFLO_ADAPTER"
        PATH=$scratch/bin:$PATH pidflo-conform run "${arguments[@]}"
    - name: Write the job summary
      if: always()
      shell: bash
      env:
        PIDFLO_OUTPUT: ${{ inputs.output }}
      run: |
        report=$PIDFLO_OUTPUT/report.md
        [[ ! -f $report ]] || cat -- "$report" >>"$GITHUB_STEP_SUMMARY"
