#!/usr/bin/python3
"""Times the whole `packscope report` process on ASC, BLF and TRC against python-can's parsing.

Usage: bench/formats.py [RECORDING] [--frames N]

RECORDING is a candump log of an i-MiEV. python-can writes it in each format, repeated with
advancing times up to N frames. Packscope runs with -Xmx128m.
"""
import argparse
import json
import os
import sys
import tempfile
from pathlib import Path

import can

from report import ROOT, run

PARSE = "import can, sys; print(sum(1 for _ in can.LogReader(sys.argv[1])))"
TARGET_RATIO = 5


def write(recording, frames, target):
    messages = list(can.LogReader(recording))
    period = messages[-1].timestamp - messages[0].timestamp + 0.001
    with can.Logger(target) as log:
        for done in range(0, frames, len(messages)):
            for message in messages[: frames - done]:
                message.channel = 0
                log(message)
                message.timestamp += period


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    default = ROOT.parent / "shared/data/imiev/imiev-88-cells-parked.log"
    parser.add_argument("recording", nargs="?", type=Path, default=default)
    parser.add_argument("--frames", type=int, default=10_000_000)
    args = parser.parse_args()

    ratios = []
    print(f"{'':7}{'Packscope s':>12}{'frames/s':>12}{'peak MB':>9}{'python-can s':>14}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        environment = {**os.environ, "JAVA_OPTS": "-Xmx128m", "PACKSCOPE_HOME": folder}
        run([ROOT / "packscope", "--version"], environment)  # Builds the jar if need be.
        for name in "blf", "trc", "asc":
            trace = Path(folder, "trace." + name)
            write(args.recording, args.frames, trace)
            command = [ROOT / "packscope", "report", trace, "--format", "json"]
            seconds, peak, report = run(command, environment, runs=3)
            peer_seconds, _, count = run([sys.executable, "-c", PARSE, trace])
            trace.unlink()
            if not json.loads(report)["input"]["frames"] == int(count) == args.frames:
                sys.exit(f"The two did not read the same frames of {name}")
            ratios.append(peer_seconds / seconds)
            print(
                f"{name:7}{seconds:12.2f}{args.frames / seconds:12,.0f}{peak:9.0f}"
                f"{peer_seconds:14.2f}{ratios[-1]:7.1f}",
                flush=True,
            )
    if min(ratios) < TARGET_RATIO:
        sys.exit(f"Below the target of {TARGET_RATIO} times python-can's rate")


if __name__ == "__main__":
    main()
