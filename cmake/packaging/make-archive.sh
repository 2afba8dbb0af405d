#!/bin/bash
# usage: make-archive.sh BUILD_DIR OUTPUT_DIR
#
# Packs the programs with every shared library that they need, apart from the C library.

set -euo pipefail

if [[ $# != 2 || ! -x $1/bin/pidflo ]]; then
  echo "usage: $0 BUILD_DIR OUTPUT_DIR, after a build with the programs" >&2
  exit 2
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
name=$("$1/bin/pidflo" --version | tr ' ' -)-linux-$(uname -m)
top=$scratch/$name

cmake --install "$1" --prefix "$scratch/all" --strip >/dev/null
mkdir -p "$top/lib" "$2"
mv "$scratch/all/bin" "$scratch/all/share" "$top"
licences=$top/share/doc/pidflo/bundled
mkdir "$licences"

# Depending on its age, a package records a library below /lib or /usr/lib.
package_of() { dpkg-query --search "*${1#/usr}" | sed -n '1s/[:,].*//p'; }

for library in $(ldd "$top"/bin/* | awk '$2 == "=>" { print $3 }' | sort -u); do
  package=$(package_of "$library")
  [[ $package != libc6 ]] || continue
  cp --dereference "$library" "$top/lib"
  cp "/usr/share/doc/$package/copyright" "$licences/$package.copyright"
  dpkg-query -Wf "${library##*/} \${source:Package} \${source:Version}\n" \
    "$package:$(dpkg --print-architecture)" >>"$licences/sources.txt"
done
# The copyright files refer to these.
cp -R /usr/share/common-licenses "$licences"

# RPATH, unlike RUNPATH, also serves the libraries' own dependencies.
# shellcheck disable=SC2016
patchelf --force-rpath --set-rpath '$ORIGIN/../lib' "$top"/bin/*

tar -C "$scratch" --owner=0 --group=0 --sort=name -czf "$2/$name.tar.gz" "$name"
