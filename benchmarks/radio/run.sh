#!/bin/bash
# Plays a scenario in real time, 8 MS/s out and 2.4 MS/s in, on two cores, through the real SoapySDR modules and the
# stand-ins for the radios' USB libraries. It fails if a sample is lost or a frame does not come back.
# Usage: benchmarks/radio/run.sh [SECONDS [hackrf|lime]]
set -euo pipefail
seconds=${1:-60}
radio=${2:-hackrf}
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

tests/Radio.Tests/native/build.sh
dotnet publish src/Cli -c Release -o "$work/bin" --disable-build-servers -v quiet >&2
cat > "$work/scenario.yaml" <<END
name: Throughput
duration: $seconds
events: [{at: 0, distress: automatic}]
END

mapfile -t stand_ins < artifacts/stand-ins/environment
TIMEFORMAT='%R %U %S'
status=0
{ time taskset -c 0,1 env "${stand_ins[@]}" STANDIN=realtime=1,rx_ppm=50 STANDIN_RECORD="$work/record" \
    "$work/bin/sdr1090" transmit "$work/scenario.yaml" --bench "samples/bench/$radio.yaml" --shielded 2> "$work/summary"
} 2> "$work/time" || status=$?

cat "$work/summary"
grep -E ' (tx|rx)_on ' "$work/record" | cut -d' ' -f2-
awk '{ printf "%.1f s in all, using %.0f %% of one core, stand-ins included\n", $1, 100 * ($2 + $3) / $1 }' "$work/time"
grep -m1 'model name' /proc/cpuinfo | sed 's/.*: //' || true
[ "$status" = 0 ] && grep -Eq 'sent ([0-9]+) frames and heard \1\b' "$work/summary"
