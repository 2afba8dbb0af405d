#!/bin/sh
# Builds civic_fuzzer.c as an OSS-Fuzz project would: from $CC, $CXX, $CFLAGS, $CXXFLAGS and
# $LIB_FUZZING_ENGINE, in $WORK, into $OUT. $PIDFLO is pidflo's source, or its installed fuzz-kit.
# shellcheck disable=SC2086
set -eu
here=$(dirname "$0")
: "${PIDFLO:=$here/../..}"

"$PIDFLO/fuzz/kit/build.sh" "$WORK"
for name in civic_fuzzer civic_option; do
  $CC $CFLAGS -std=c99 -pedantic-errors -I"$WORK" -c "$here/$name.c" -o "$WORK/$name.o"
done
$CXX $CXXFLAGS "$WORK/civic_fuzzer.o" "$WORK/civic_option.o" -L"$WORK" -lpidflo-mutators \
  $LIB_FUZZING_ENGINE -o "$OUT/civic_fuzzer"
