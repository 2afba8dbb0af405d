#!/bin/sh
# usage: try-example.sh BUILD-DIR
# Builds the C example from the installed kit, with clang and libc++ as OSS-Fuzz does, and fuzzes it
# briefly. BUILD-DIR has pidflo-conform.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cmake --install "$1" --component fuzz-kit --prefix "$work" >/dev/null

export PIDFLO="$work/share/pidflo/fuzz-kit" WORK="$work" OUT="$work"
export CC=clang-19 CFLAGS=-fsanitize=address,fuzzer-no-link
export CXX=clang++-19 CXXFLAGS="$CFLAGS -stdlib=libc++ ${CXXFLAGS:-}"
# Debian builds libFuzzer itself for libstdc++.
export LIB_FUZZING_ENGINE="-fsanitize=fuzzer -l:libstdc++.so.6"
"$(dirname "$0")/../example/build.sh"

"$1/bin/pidflo-conform" export --corpus "$work/corpus" --profile dhcp6-civic-reader
"$work/civic_fuzzer" -seed=5491 -runs=3000 -verbosity=0 -artifact_prefix="$1/" \
  -dict="$work/corpus/dhcp6.dict" "$work/corpus/dhcp6"
