#!/usr/bin/env python3
"""Measures live reading against the emulated adapters, which keep their true line speed.

    bench/live.py [--seconds N] [--runs N] [ADAPTER...]

An ADAPTER is a model of `packscope simulate --as`; `vcan`, which plays a real recording on a kernel
in QEMU (see .ci/kernel); or a whole spec such as socketcan:can0 with an i-MiEV on it. The refresh
is the time between two sightings of one frame of one module, over all 48 that make up the 88 cells.
"""

import argparse
import contextlib
import json
import os
import re
import shlex
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKSCOPE = shlex.split(os.environ.get("PACKSCOPE", shlex.quote(str(ROOT / "packscope"))))
CAR = ROOT.parent / "shared/data/imiev/imiev-88-cells-parked.log"
VCAN_JOB = """set -e
export PATH=/usr/sbin:/usr/bin HOME=/run PACKSCOPE_HOME=/run/packscope
ip link add vcan0 type vcan
ip link set vcan0 up
canplayer -l i -I {car} vcan0=slcan0 &
{java} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Djava.io.tmpdir=/run -jar {jar} \\
  record --adapter socketcan:vcan0 --listen-only --seconds {seconds} -o /run/bench.log
cp /run/bench.log /mnt
"""
CELL_FRAME = re.compile(r"\((\S+)\) \S+ (6E[1-4])#.(.)")


@contextlib.contextmanager
def adapter(name):
    if ":" in name or name == "vcan":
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
    report = json.loads(run("read", "--adapter", spec, "--no-save", "--format", "json"))
    assert len(report["cells"]) == 88, "the reading lacks cells"
    return time.monotonic() - start


def record_on_vcan(seconds, folder):
    run("--version")  # Builds the jar if need be.
    paths = {"car": CAR, "java": shutil.which("java"), "jar": ROOT / "app/target/packscope.jar"}
    quoted = {name: shlex.quote(os.path.realpath(path)) for name, path in paths.items()}
    Path(folder, "job.sh").write_text(VCAN_JOB.format(seconds=seconds, **quoted))
    subprocess.run([ROOT / ".ci/kernel/run", folder], input=b"", capture_output=True, check=True)
    assert Path(folder, "job.rc").read_text() == "0\n", Path(folder, "job.log").read_text()


def refreshes(spec, seconds):
    with tempfile.TemporaryDirectory() as folder:
        recording = Path(folder, "bench.log")
        if spec == "vcan":
            record_on_vcan(seconds, folder)
        else:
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
            # In QEMU a timed read would only measure the emulated processor starting Java.
            reads = [read_seconds(spec) for _ in range(0 if spec == "vcan" else arguments.runs)]
            gaps = refreshes(spec, arguments.seconds)
        figures = [statistics.median(gaps), gaps[len(gaps) * 99 // 100], gaps[-1]]
        cells = [f"{figure:.2f} s" for figure in figures] + [f"{max(reads):.1f} s" if reads else "-"]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
