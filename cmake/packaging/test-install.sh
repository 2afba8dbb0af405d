#!/bin/bash
# usage: test-install.sh BUILD_DIR
#
# Uses the packages in BUILD_DIR/packages outside the checkout, as a user would.

set -euo pipefail

if [[ $# != 1 || ! -d $1/packages ]]; then
  echo "usage: $0 BUILD_DIR, after its packages have been made" >&2
  exit 2
fi

build=$(realpath "$1")
checkout=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'wait; rm -rf "$scratch"' EXIT
cd "$scratch"

prefix=$scratch/root/usr
examples=$prefix/share/doc/pidflo/examples
export PATH=$prefix/bin:$PATH

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }
CXX=$(cached CMAKE_CXX_COMPILER)
export CXX

# step DESCRIPTION COMMAND... shows the command's output only if it fails.
step() {
  echo "install test: $1"
  set +e
  (set -ex; "${@:2}") >step.log 2>&1
  local status=$?
  set -e
  ((status == 0)) || { cat step.log >&2; exit 1; }
}

unpack() {
  dpkg-deb --extract "$build"/packages/pidflo_*.deb root
  local depends
  depends=$(dpkg-deb --field "$build"/packages/pidflo_*.deb Depends)
  [[ $depends == *libpcap* && $depends == *libre0* && $depends == *libxml2-dev* ]]
  test -s "$prefix/share/pidflo/schemas/location.schema.json"
  test -s "$prefix/share/pidflo/schemas/xsd/pidf-lo.xsd"
  test -s "$prefix/share/doc/pidflo/copyright"
  if grep -rF "$checkout" "$prefix" --include='*.cmake' --include='*.pc'; then return 1; fi
}

certify() {
  pidflo-conform run --profile tlv-rfc7035-converter --tier core -- \
    python3 "$examples/python-adapter/adapter.py"
  # An implementation that only echoes its input must fail.
  local status=0
  pidflo-conform run --filter offset-circle/tlv --conversions xml:tlv-draft05 --command cat ||
    status=$?
  ((status == 1))
}

# completes EXPECTED WORD... checks what bash offers for the last word.
completes() {
  local COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2)) COMPREPLY
  # shellcheck source=/dev/null
  source "$prefix/share/bash-completion/completions/$2"
  "_${2//-/_}" || true
  [[ ${COMPREPLY[*]} == "$1" ]]
}

manuals() {
  grep -F 'keep\-polygon\-altitude' "$prefix/share/man/man1/pidflo.1"
  grep -F 'known\-failures' "$prefix/share/man/man1/pidflo-conform.1"
  grep -F 'next\-hop' "$prefix/share/man/man1/pidflo-lab.1"
  grep -F -- --known-failures "$prefix/share/zsh/vendor-completions/_pidflo-conform"
  completes convert pidflo conv
  completes 'dhcp4 dhcp6' pidflo convert --to dh
  completes --profile pidflo-conform run --prof
}

reads_a_point() {
  "$@" >point.json <<'XML'
<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@example.com"><tuple id="t"><status>
  <geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>
    <Point xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326">
      <pos>51.25 4.5</pos></Point>
  </location-info><usage-rules/></geopriv>
</status></tuple></presence>
XML
  tr -d ' \n' <point.json | grep -F '[51.25,4.5]'
}

# Refuses a ring that only geometry shows to be wrong, and resolves an offset.
checks_and_resolves() {
  local site=$prefix/share/doc/pidflo/docs/site.xml
  "$@" <"$site" | tr -d ' \n' | grep -F '"center":[48.19902'
  if sed 's/^48.1991 16.37065/48.1980 16.3690/' "$site" | "$@" 2>findings.txt; then return 1; fi
  grep -F '[polygon-simple]' findings.txt
}

# build_example FOLDER CMAKE_OPTION...
build_example() {
  cmake -S "$examples/library" -B "$1" -G "$(cached CMAKE_GENERATOR)" "${@:2}"
  cmake --build "$1" --parallel "$(nproc)"
  reads_a_point "$1/to_json"
}

by_find_package() {
  # With an empty search path, pkg-config finds no geometry library.
  PKG_CONFIG_LIBDIR=$scratch build_example found -DCMAKE_PREFIX_PATH="$prefix" \
    -DPKG_CONFIG_USE_CMAKE_PREFIX_PATH=OFF
  grep -F "=$prefix/" found/CMakeCache.txt | grep ^pidflo_DIR
  if PKG_CONFIG_LIBDIR=$scratch cmake found -DWITH_CHECK=ON 2>refusal.txt; then return 1; fi
  grep -F 'pidflo::check is not installed, or' refusal.txt
  build_example found -DWITH_CHECK=ON
  checks_and_resolves found/locate
}

# compile_with PKG_CONFIG_NAME EXAMPLE
compile_with() {
  local folder flags
  folder=$(dirname "$(find "$prefix" -name "$1.pc")")
  read -ra flags < <(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs "$1")
  "$CXX" -std=c++20 "$examples/library/$2.cpp" "${flags[@]}" -o "$2"
  echo "${flags[@]}"
}

by_pkg_config() {
  compile_with pidflo to_json >flags.txt
  if grep -iE 'geos|geographic' flags.txt; then return 1; fi
  reads_a_point ./to_json
  compile_with pidflo-check locate
  checks_and_resolves ./locate
}

by_fetch_content() {
  # A repository of its own holds the files as they are now, committed or not.
  git init --quiet --initial-branch main origin
  tar -C "$checkout" --exclude=./.git --exclude=./build --exclude="./${build#"$checkout"/}" -c . |
    tar -C origin -x --no-same-owner
  git -C origin add --all
  git -C origin -c user.name=test -c user.email=test@example.com commit --quiet --message test
  build_example fetched -DPIDFLO_GIT_URL="file://$PWD/origin" -DCMAKE_UNITY_BUILD=ON
  if grep -iE '^[a-z_]*(pcap|libre|httplib|geos|geographic|cli11|gtest|python)' fetched/CMakeCache.txt; then
    return 1
  fi
  build_example fetched -DWITH_CHECK=ON
  checks_and_resolves fetched/locate
}

# bare PROGRAM ARGUMENT... runs a program of the archive, with nothing around it but the C library.
bare() {
  local as_root=()
  ((EUID == 0)) || as_root=(unshare --map-root-user)
  # The root has no /proc, where the loader would look up the program's folder.
  PATH=$PATH:/usr/sbin LD_ORIGIN_PATH=/moved/bin "${as_root[@]}" chroot bare "/moved/bin/$1" "${@:2}"
}

in_a_bare_root() {
  mkdir -p bare/moved
  dpkg-query --listfiles "libc6:$(dpkg --print-architecture)" | grep -E '^/(usr/)?lib.*(\.so[.0-9]*|modules|\.conf)$' |
    xargs cp --parents --target-directory bare
  tar -C bare/moved --strip-components=1 -xf "$build"/packages/pidflo-*.tar.gz
  test -s bare/moved/share/doc/pidflo/bundled/libxml2.copyright
  reads_a_point bare pidflo convert --to json -
  bare pidflo check /moved/share/doc/pidflo/docs/site.xml
  bare pidflo-lab --version
  bare pidflo-conform run --tier core -- /moved/bin/pidflo-conform adapter
}

step "unpack the Debian package" unpack
# The longest step runs beside the others, most of which use one core.
mkdir beside
(
  cd beside
  step "build programs by FetchContent, one without the checker" by_fetch_content
) &
beside=$!
step "convert a document" reads_a_point pidflo convert --to json -
step "certify an adapter" certify
step "manual pages and completion" manuals
step "build them by find_package" by_find_package
step "build them by pkg-config" by_pkg_config
step "run the archive's programs in a bare root" in_a_bare_root
wait "$beside"
