# Include this file, and give a job `extends: .pidflo`. See pidflo's docs/ci.md.
# action.yml has the same script, so that each file can be copied by itself; a test holds the two
# equal.
.pidflo:
  variables:
    # The path or URL of pidflo-VERSION-linux-ARCH.tar.gz. A URL needs the SHA-256 too.
    PIDFLO_ARCHIVE: ''
    PIDFLO_SHA256: ''
    # The command that starts the adapter. Leave it empty if the options have --command.
    PIDFLO_ADAPTER: ''
    PIDFLO_KNOWN_FAILURES: ''
    # Further options of pidflo-conform run.
    PIDFLO_OPTIONS: ''
    # A folder within the project's, since GitLab takes artifacts from nowhere else.
    PIDFLO_OUTPUT: pidflo-reports
    # The build of the product and who ran the test, as the reports name them.
    PIDFLO_BUILD: $CI_COMMIT_SHA
    PIDFLO_TESTER: ''
  script:
    - |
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
  artifacts:
    when: always
    paths:
      - $PIDFLO_OUTPUT
    reports:
      junit: $PIDFLO_OUTPUT/junit.xml
