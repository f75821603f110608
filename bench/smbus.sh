#!/bin/bash
# Times `report` on a million SMBus transactions from the simulator, in a 32 MB heap.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
packscope=${PACKSCOPE:-$root/packscope}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

"$packscope" read --adapter sim:bq78350 --record "$work/one.smbus" >/dev/null
awk 'NR == 1 { print; next } { line[n++] = $0 }
  END { for (i = 0; i < 1000000; i++) print line[i % n] }' "$work/one.smbus" >"$work/long.smbus"
du -h "$work/long.smbus"
export JAVA_OPTS=-Xmx32m
time "$packscope" report "$work/long.smbus" --format json | grep '"frames"'
