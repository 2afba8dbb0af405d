#!/bin/sh
# usage: build.sh DIR
# Builds the mutators of pidflo/fuzz.h with $CXX and $CXXFLAGS, and leaves DIR/libpidflo-mutators.a
# and DIR/pidflo/fuzz.h. It needs a C++20 compiler, and no library but the standard one.
set -eu
[ $# -eq 1 ] || { echo "usage: $0 DIR" >&2; exit 2; }
root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$1/pidflo"
: "${CXX:=c++}" "${CXXFLAGS:=-O1}" "${AR:=ar}"

# The mutators are not under test, so their coverage would only slow the engine down.
no_coverage=
if $CXX --version | grep -q clang; then no_coverage=-fno-sanitize=fuzzer,fuzzer-no-link; fi

# As one source, the standard headers are parsed only once.
# shellcheck disable=SC2086
printf '#include "%s.cpp"\n' kit/kit kit/framings mutators/binary_tree mutators/mutate \
  mutators/node_edits mutators/text_tree mutators/tree mutators/values |
  $CXX $CXXFLAGS $no_coverage -std=c++20 -I"$root/fuzz" -I"$root/fuzz/include" \
    -I"$root/conformance/src" -I"$root/codec/src" -I"$root/codec/include" \
    -x c++ -c - -o "$1/mutators.o"
$AR rcs "$1/libpidflo-mutators.a" "$1/mutators.o"
rm "$1/mutators.o"
cp "$root/fuzz/include/pidflo/fuzz.h" "$1/pidflo/"
