#!/usr/bin/env bash
# usage: conformance/freeze.sh PROGRAM-FOLDER
#
# Records what these programs demand as the next released edition, and keeps samples of the files
# that they write, which every later release has to open. The build then counts one edition more.
set -euo pipefail
programs=$(realpath "$1")
cd "$(dirname "$0")/.."

edition=$(($(find corpus/editions -mindepth 1 -maxdepth 1 -type d | wc -l) + 1))
demands=$PWD/corpus/editions/$edition
samples=$PWD/conformance/tests/released/$edition
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
# The samples quote their commands, which should name no folder.
PATH=$programs:$PATH

pidflo-conform list --edition "$edition" >"$scratch/cases"
mkdir "$demands" "$samples"
cut -f 1,3 "$scratch/cases" >"$demands/cases.tsv"

# rule_ids CONDITION
rule_ids() {
  pidflo rules --format json |
    python3 -c "import json, sys; [print(r['id']) for r in json.load(sys.stdin)['rules'] if $1]"
}
rule_ids "r['writers'] != 'may'" >"$demands/writer-rules.txt"
rule_ids True >"$samples/rules.txt"

pidflo convert --to json -o "$samples/location.json" conformance/tests/released/1/location.json
pidflo-conform export "$scratch/export" --filter 'matrix/circle/radius/zero/*' >/dev/null
cp "$scratch/export/vectors.json" "$samples"

faulty=(-- pidflo-mutant lldp-read-whole-degrees-south)
pidflo-conform run --write-known-failures "$samples/known-failures.txt" "${faulty[@]}" >/dev/null
stored=(--report "$samples/report.json")
# Releases before edition 3 wrote no record.
((edition < 3)) || stored+=(--record "$samples/record.jsonl")
pidflo-conform run --filter 'lldp/*' "${stored[@]}" "${faulty[@]}" >/dev/null || (($? == 1))

echo "Froze edition $edition. Commit ${demands#"$PWD/"} and ${samples#"$PWD/"}."
