#!/bin/bash
# usage: unpack-sysroot.sh ARCHITECTURE FOLDER PACKAGE...
#
# Unpacks another architecture's Debian packages, and those they depend on, into a new folder. apt
# works on a state of its own, so this needs no root and leaves the system as it is.

set -euo pipefail

architecture=$1 root=$2
shift 2
state=$(mktemp -d)
trap 'rm -rf "$state"' EXIT
mkdir -p "$state"/{lists,archives}/partial "$state/root"
touch "$state/status"

apt=(apt-get -qq -o APT::Architecture="$architecture" -o APT::Architectures="$architecture"
  -o Dir::State::Lists="$state/lists" -o Dir::State::Status="$state/status" -o Dir::Cache="$state"
  -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true)
"${apt[@]}" update
"${apt[@]}" install --download-only --no-install-recommends "$@"
# The cross compiler has its own headers of the C library, and two sets do not mix.
rm -f "$state"/archives/libc6-dev_*.deb
for package in "$state"/archives/*.deb; do dpkg-deb --extract "$package" "$state/root"; done

# An absolute link would lead out of the folder.
find "$state/root" -lname '/*' | while read -r link; do
  ln -sfnr "$state/root$(readlink "$link")" "$link"
done
mkdir -p "$(dirname "$root")"
mv "$state/root" "$root"
