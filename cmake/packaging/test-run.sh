#!/bin/bash
# Tests what ./run installs on each kind of system, and what it makes of a skipped test. Stand-ins
# take the place of the package manager and of the build.

set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$(dirname "$0")/../../run" "$scratch"
cd "$scratch"
mkdir bin build
export PATH=$scratch/bin:$PATH PIDFLO_OS_RELEASE=$scratch/os-release
unset PIDFLO_NO_SKIPS

stand_in() { printf '#!/bin/sh\n%s\n' "$2" >"bin/$1" && chmod +x "bin/$1"; }
stand_in dpkg-query 'case "$*" in *libgeographic*) ;; *) echo installed ;; esac'
stand_in apt-get 'echo "ran apt-get $*"'
stand_in sudo 'exec "$@"'
stand_in cmake true
stand_in npm true
stand_in ctest true

# build_on ID VERSION
build_on() {
  printf 'ID=%s\nVERSION_ID="%s"\n' "$1" "$2" >os-release
  ./run build 2>&1
}

set -x
[[ $(build_on debian 12) == *'ran apt-get install'*' libgeographiclib-dev' ]]
[[ $(build_on ubuntu 24.04) == 'This task needs these packages: libgeographiclib-dev' ]]
[[ $(build_on ubuntu 22.04) == 'This task needs these packages: libgeographic-dev' ]]

printf '<testcase>\n<skipped/>\nneeds a unicorn\n</testcase>\n' >build/tests.xml
[[ $(./run test 2>&1) == *'1 needs a unicorn'* ]]
./run test
if PIDFLO_NO_SKIPS=1 ./run test; then exit 1; fi
echo '<testcase/>' >build/tests.xml
PIDFLO_NO_SKIPS=1 ./run test
