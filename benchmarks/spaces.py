#!/usr/bin/env python3
"""Time the counting of feature models, and the cost of a parameter's range."""
import argparse
from pathlib import Path

from timing import median_of, row, saved, table

COUNTER = """MODULE main
PARAMETER LIMIT : 0..{highest};
VAR ticks : 0..{highest};
ASSIGN init(ticks) := 0; next(ticks) := ticks < LIMIT & ticks < 20 ? ticks + 1 : ticks;
INVARSPEC ticks <= LIMIT
CTLSPEC AG ticks < 10
CTLSPEC AF ticks = LIMIT
"""


def feature_models(files: list[Path], runs: int) -> None:
    table("Feature models, read and counted", "Model", "Features", "Digits of the count", "Time", "Memory")
    for file in files:
        timing = median_of(runs, saved("empty.smv", "MODULE main"), "--list", "--feature-model", file)
        report = timing.report
        digits = len(report["variants"]) if report["counts_all_features"] else "not counted"
        row(file.name, len(report["features"]), digits, timing, f"{timing.megabytes:.0f} MB" if timing.megabytes else "")


def parameters(runs: int) -> None:
    table("A parameter that is compared with a counter", "Range", "Bits", "Time")
    for highest in (30, 1000, 1000000, 500000000):
        timing = median_of(runs, saved("counter.smv", COUNTER.format(highest=highest)))
        if [int(spec["violated"]["count"]) for spec in timing.report["specs"]] != [0, highest - 9, highest - 20]:
            raise SystemExit(f"the counts for 0..{highest} are wrong")
        row(f"0..{highest}", highest.bit_length(), timing)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="*", help="feature models")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    feature_models(args.models, args.runs)
    parameters(args.runs)


if __name__ == "__main__":
    main()
