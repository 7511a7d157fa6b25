#!/bin/sh
# Rewrites the golden files from a build. Read the diff before committing it.
set -eu
cd "$(dirname "$0")/../.."
grep -v '^#' tests/golden/cases | while read -r name arguments; do
    # shellcheck disable=SC2086 # the arguments are meant to be split
    TZ=UTC "${FIELDTAP_BUILD:-build/release}/fieldtap" $arguments >"tests/golden/$name"
done
