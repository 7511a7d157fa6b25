#!/bin/sh
# usage: check.sh BUILD_FOLDER
# Runs the program from the arm64 package on the samples, under qemu, against the golden files.
set -eu
build=$(cd "$1" && pwd)
cd "$(dirname "$0")/../.."
rm -rf "$build/unpacked"
dpkg-deb --extract "$build"/fieldtap_*_arm64.deb "$build/unpacked"
grep -v '^#' tests/golden/cases | while read -r name arguments; do
    # shellcheck disable=SC2086 # the arguments are meant to be split
    TZ=UTC XDG_CONFIG_HOME=$build/unpacked timeout 120 qemu-aarch64 -L "$build/sysroot" \
        "$build/unpacked/usr/bin/fieldtap" $arguments 2>/dev/null | diff "tests/golden/$name" - >&2
done
echo "arm64: $(grep -cv '^#' tests/golden/cases) samples decode as expected under qemu" >&2
