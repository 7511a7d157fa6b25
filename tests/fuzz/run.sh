#!/bin/sh
# usage: run.sh BUILD_FOLDER SECONDS [TARGET]...
# Runs each fuzz target on the seeds and on all earlier finds, and then fuzzes for so many seconds.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
build=$1
seconds=$2
shift 2
[ $# -gt 0 ] || set -- bus import layout waveform network description filter
PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3 "$here/seeds.py" "$build/corpus"
# A find that is run again without these shows where its memory was allocated.
export ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=8:allocator_release_to_os_interval_ms=-1
for target; do
    find "$here/finds" -name "$target-*" -exec cp {} "$build/corpus/$target" \;
    # Short inputs run faster, and 399 bytes hold the longest frame of any serial protocol but ASCII.
    # Many inputs grow to the limit, so it is not a size at which the harness makes its slow checks.
    case $target in bus) length=399 ;; import | layout) length=255 ;; *) length=4095 ;; esac
    "$build/tests/fuzz_$target" -max_total_time="$seconds" -max_len=$length -timeout=20 -seed=1 \
        -entropic=0 -artifact_prefix="$build/$target-" "$build/corpus/$target" >"$build/$target.log" 2>&1 || {
        tail -n 60 "$build/$target.log"
        exit 1
    }
    echo "$target: $(tail -n 1 "$build/$target.log")"
done
