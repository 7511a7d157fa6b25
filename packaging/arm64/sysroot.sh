#!/bin/sh
# usage: sysroot.sh FOLDER DEVELOPMENT_PACKAGE...
# Unpacks Debian's arm64 packages of the libraries into FOLDER/sysroot. FOLDER/sysroot/depends then
# names the packages that the program needs at run time.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
folder=$(cd "$1" && pwd)
sysroot=$folder/sysroot
shift
[ ! -f "$sysroot/depends" ] || exit 0

"$here/../private-apt.sh" "$folder/apt" arm64 install -y --download-only --no-install-recommends "$@"
mkdir -p "$sysroot"
for package in "$folder"/apt/archives/*.deb; do
    dpkg-deb --extract "$package" "$sysroot"
done
# An absolute link would lead out of the sysroot.
find "$sysroot" -type l -lname '/*' | while read -r link; do
    ln -sfnr "$sysroot$(readlink "$link")" "$link"
done

depends=""
for name in libc6 libserialport0 libpcap0.8 libxml2 libncursesw6 libtinfo6 zlib1g libminizip1 libsndfile1; do
    version=$(dpkg-deb --field "$folder/apt/archives/${name}_"*.deb Version)
    depends="${depends:+$depends, }$name (>= ${version%-*})"
done
printf %s "$depends" >"$sysroot/depends"
