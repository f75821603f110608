#!/usr/bin/env python3
"""Measures live reading against the emulated adapters, which keep their true line speed.

    bench/live.py [--seconds N] [--runs N] [ADAPTER...]

An ADAPTER is a model of `packscope simulate --as`, or a whole spec such as socketcan:vcan0 on
which something already plays an i-MiEV. The refresh is the time between two sightings of one
frame of one module, over all 48 that make up the 88 cells.
"""

import argparse
import contextlib
import json
import os
import re
import shlex
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKSCOPE = shlex.split(os.environ.get("PACKSCOPE", shlex.quote(str(ROOT / "packscope"))))
CELL_FRAME = re.compile(r"\((\S+)\) \S+ (6E[1-4])#.(.)")


@contextlib.contextmanager
def adapter(name):
    if ":" in name:
        yield name
        return
    command = [*PACKSCOPE, "simulate", "imiev", "--as", name, "--listen", "0"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as emulator:
        try:
            found = (re.search(r"\w+:127\.0\.0\.1:\d+", line) for line in emulator.stdout)
            yield next(match for match in found if match).group()
        finally:
            emulator.terminate()


def run(*arguments):
    return subprocess.run([*PACKSCOPE, *arguments], capture_output=True, check=True).stdout


def read_seconds(spec):
    start = time.monotonic()
    report = json.loads(run("read", "--adapter", spec, "--format", "json"))
    assert len(report["cells"]) == 88, "the reading lacks cells"
    return time.monotonic() - start


def refreshes(spec, seconds):
    with tempfile.TemporaryDirectory() as folder:
        recording = Path(folder, "bench.log")
        run("record", "--adapter", spec, "--seconds", str(seconds), "-o", str(recording))
        sightings = CELL_FRAME.findall(recording.read_text())
    last, intervals = {}, []
    for stamp, frame_id, module in sightings:
        if (frame_id, module) in last:
            intervals.append(float(stamp) - last[frame_id, module])
        last[frame_id, module] = float(stamp)
    assert len(last) == 48, "some cells never came"
    return sorted(intervals)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("adapters", nargs="*", default=["stn", "slcan", "canable", "elm327", "clone"])
    parser.add_argument("--seconds", type=int, default=65, help="length of each recording")
    parser.add_argument("--runs", type=int, default=3, help="timed reads; 0 for none")
    arguments = parser.parse_args()
    print("| Adapter | Refresh, median | 99th percentile | Longest | Slowest `read` |")
    print("|---|---|---|---|---|")
    for name in arguments.adapters:
        with adapter(name) as spec:
            reads = [read_seconds(spec) for _ in range(arguments.runs)]
            gaps = refreshes(spec, arguments.seconds)
        figures = [statistics.median(gaps), gaps[len(gaps) * 99 // 100], gaps[-1]]
        cells = [f"{figure:.2f} s" for figure in figures] + [f"{max(reads):.1f} s" if reads else "-"]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
