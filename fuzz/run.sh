#!/usr/bin/env bash
# Builds and runs the fuzz targets. docs/fuzzing.md has the details.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

usage() {
  cat <<END
usage: fuzz/run.sh [TARGET] [SECONDS]   fuzz one target, or each in turn (default: 60 seconds each)
       fuzz/run.sh --smoke              fuzz each target briefly, with a fixed seed
       fuzz/run.sh --coverage           print what the corpus covers in each source file
       fuzz/run.sh --merge [TARGET]     minimise corpus/fuzz, with what fuzzing has found
targets: ${targets[*]}
END
}

targets=()
for dictionary in fuzz/dictionaries/*.dict; do targets+=("$(basename "$dictionary" .dict)"); done
fuzzers=build/sanitize/fuzzers
work=build/fuzz
limits=(-max_len=6000 -timeout=25)
export UBSAN_OPTIONS=${UBSAN_OPTIONS:-print_stacktrace=1}
# A larger quarantine misses the cache, and no input needs one. To see the whole stack of an
# allocation, run the fuzzer on the failing input by hand.
export ASAN_OPTIONS=${ASAN_OPTIONS:-quarantine_size_mb=10:malloc_context_size=2}

build() {
  local preset=$1
  shift
  [[ -f build/$preset/build.ninja ]] || cmake --preset "$preset" >&2
  cmake --build "build/$preset" --target "$@" >&2
}

build_fuzzers() {
  build sanitize "${chosen[@]/%/_fuzzer}"
  PYTHONPATH=fuzz python3 -B -m seeds "$work/seeds" corpus/vectors
}

# fuzz TARGET OPTION... DIR...; the engine saves new inputs in the first DIR.
fuzz() {
  local target=$1 log=$work/$1.log
  shift
  mkdir -p "$work/faults" "$work/corpus/$target"
  printf '%s: ' "$target"
  if "$fuzzers/${target}_fuzzer" "${limits[@]}" -dict="fuzz/dictionaries/$target.dict" \
    -artifact_prefix="$work/faults/$target-" "$@" 2>"$log"; then
    grep -a '^Done ' "$log"
  else
    echo "failed; the whole log is $log"
    grep -avE '^(#[0-9]+[[:space:]]|INFO:)' "$log" | tail -n 100
    status=1
  fi
}

campaign() {
  build_fuzzers
  for target in "${chosen[@]}"; do
    fuzz "$target" -max_total_time="$seconds" -entropic_scale_per_exec_time=1 \
      "$work/corpus/$target" "corpus/fuzz/$target" "$work/seeds/$target"
  done
}

smoke() {
  build sanitize fuzzers
  rm -rf "$work/smoke"
  for target in "${chosen[@]}"; do
    mkdir -p "$work/smoke/$target"
    fuzz "$target" -seed=5491 -runs=2000 "$work/smoke/$target" "corpus/fuzz/$target"
  done
}

# Keeps the fewest inputs that reach every edge; without counters, since those would keep thousands.
# An input with a hyphen in its name stays: it takes a branch that the optimiser leaves no edge for.
merge() {
  build_fuzzers
  for target in "${chosen[@]}"; do
    rm -rf "$work/merged"
    mkdir -p "$work/merged" "$work/corpus/$target" "corpus/fuzz/$target"
    "$fuzzers/${target}_fuzzer" "${limits[@]}" -set_cover_merge=1 -use_counters=0 "$work/merged" \
      "corpus/fuzz/$target" "$work/corpus/$target" "$work/seeds/$target" 2>"$work/$target.log" ||
      { echo "$target: the merge failed; see $work/$target.log" >&2 && exit 1; }
    find "corpus/fuzz/$target" -type f ! -name '*-*' -delete
    # The engine names its copy of each input by the hash.
    find "corpus/fuzz/$target" -type f -exec sha1sum {} + | cut -c1-40 |
      xargs -I{} rm -f "$work/merged/{}"
    cp -r "$work/merged/." "corpus/fuzz/$target"
    echo "$target: $(find "corpus/fuzz/$target" -type f | wc -l) inputs"
  done
}

# sum_coverage LABEL FILES EXCEPT, over the rows of a report.
sum_coverage() {
  awk -v label="$1" -v files="$2" -v except="$3" '
    $1 ~ files && $1 !~ except { lines += $5; unrun += $6; branches += $8; untaken += $9 }
    END {
      printf "%s: %.1f%% of %d lines, %.1f%% of %d branches\n", label,
        100 - 100 * unrun / lines, lines, 100 - 100 * untaken / branches, branches
    }'
}

coverage() {
  local replay=build/coverage/bin/pidflo-replay profiles=build/coverage/profiles
  build coverage pidflo-replay
  rm -rf "$profiles"
  for target in "${chosen[@]}"; do
    LLVM_PROFILE_FILE=$profiles/$target.profraw "$replay" "$target" "corpus/fuzz/$target" >&2
  done
  llvm-profdata-19 merge -o "$profiles/all.profdata" "$profiles"/*.profraw
  llvm-cov-19 report "$replay" -instr-profile="$profiles/all.profdata" \
    -show-region-summary=false codec/src conformance/src/{io,suite} | tee "$profiles/report"
  sum_coverage "binary readers" 'src/(bytes|dhcp|polk|tlv)/' 'writ|extent|earth' <"$profiles/report"
  sum_coverage "XML reader" src/xml/ 'write|markup' <"$profiles/report"
}

action=campaign
chosen=("${targets[@]}")
seconds=60
status=0
for argument in "$@"; do
  if [[ $argument =~ ^--(smoke|coverage|merge)$ ]]; then
    action=${argument#--}
  elif [[ $argument =~ ^[1-9][0-9]*$ ]]; then
    seconds=$argument
  elif [[ -f fuzz/dictionaries/$argument.dict ]]; then
    chosen=("$argument")
  elif [[ $argument == --help || $argument == -h ]]; then
    usage
    exit 0
  else
    echo "fuzz/run.sh: \"$argument\" is no option, target or number of seconds" >&2
    usage >&2
    exit 2
  fi
done
case $action in
  campaign) campaign ;;
  smoke) smoke ;;
  coverage) coverage ;;
  merge) merge ;;
esac
exit "$status"
