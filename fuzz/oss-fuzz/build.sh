#!/usr/bin/env bash
# Builds the fuzz targets of the codec and the carriers for OSS-Fuzz and ClusterFuzzLite, from $CC,
# $CXX, $CFLAGS, $CXXFLAGS and $LIB_FUZZING_ENGINE, in $WORK, and leaves them in $OUT.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
: "${CC:?}" "${CXX:?}" "${LIB_FUZZING_ENGINE:?}" "${WORK:?}" "${OUT:?}"
build=$WORK/pidflo

# An RPATH, unlike a RUNPATH, also serves the libraries that libxml2 and libpcap load. $WORK outlives
# a change of engine or sanitizer, hence --fresh.
# shellcheck disable=SC2016
cmake --fresh -S "$root" -B "$build" -G Ninja \
  -DPIDFLO_BUILD_TOOLS=OFF -DPIDFLO_BUILD_FUZZERS=ON -DCMAKE_UNITY_BUILD=ON \
  -DPIDFLO_FUZZ_ENGINE="$LIB_FUZZING_ENGINE" -Dfmt_DIR="$root/fuzz/oss-fuzz/fmt" \
  -DCMAKE_BUILD_WITH_INSTALL_RPATH=ON -DCMAKE_INSTALL_RPATH='$ORIGIN/lib' \
  -DCMAKE_EXE_LINKER_FLAGS="${LDFLAGS:-} -Wl,--disable-new-dtags"
cmake --build "$build" --target fuzzers

PYTHONPATH=$root/fuzz python3 -B -m seeds "$build/seeds" "$root/corpus/vectors"

mkdir -p "$OUT/lib"
for fuzzer in "$build"/fuzzers/*_fuzzer; do
  name=$(basename "$fuzzer")
  target=${name%_fuzzer}
  cp "$fuzzer" "$OUT/"
  cp "$root/fuzz/dictionaries/$target.dict" "$OUT/$name.dict"
  printf '[libfuzzer]\nmax_len = 16384\n' >"$OUT/$name.options"

  for folder in "$root/corpus/fuzz/$target" "$root/corpus/fuzz/regressions/$target"; do
    [[ ! -d $folder ]] || cp "$folder"/* "$build/seeds/$target/"
  done
  rm -f "$OUT/${name}_seed_corpus.zip"
  zip -qjr "$OUT/${name}_seed_corpus.zip" "$build/seeds/$target"

  # The machine that runs the targets has the C library and nothing else.
  ldd "$fuzzer" | awk '$2 == "=>" && $1 !~ /^lib(c|m|dl|rt|pthread|resolv)\.so/ { print $3 }' |
    xargs -r cp -Lt "$OUT/lib"
done
