#!/usr/bin/env python3
"""Time the default engine beside berkeley-abc on our --emit-aiger files, and check that their verdicts agree."""
import argparse
import itertools
import re
import statistics
from pathlib import Path

from timing import Timing, Word, median_of, ours, row, saved, table, timed


def aiger(model: Path, *options: Word) -> Path:
    file = saved("model.aig", "")
    ours(model, *options, "--no-check", "--emit-aiger", file)
    return file


def abc(file: Path, command: str, limit: float) -> Timing:
    return timed(["berkeley-abc", "-c", f"read {file}; {command}"], limit, [0])


def better_of_abc(file: Path, is_violated: bool, limit: float, runs: int) -> Timing:
    """bmc3 proves nothing, and pdr is stopped once it has lost."""
    def median(command: str, seconds: float) -> Timing:
        first = abc(file, command, seconds)
        timings = [first, *(abc(file, command, seconds) for _ in range(runs - 1 if first.finished else 0))]
        return sorted(timings, key=lambda timing: timing.seconds)[len(timings) // 2]

    tries = [median("bmc3", limit)] if is_violated else []
    tries.append(median("pdr", min([limit, *(timing.seconds for timing in tries)])))
    best = min(tries, key=lambda timing: (not timing.finished, timing.seconds))
    if best.finished and not re.search("was asserted" if is_violated else "Property proved", best.output):
        raise SystemExit(f"ABC disagrees: {best.output}")
    return best


def plain_models(models: list[Path], limit: float, runs: int) -> None:
    table("Models with one specification", "Model", "Verdict", "Ours", "Memory", "ABC", "Ours / ABC")
    ratios, confirmed = [], []
    for model in models:
        own = median_of(runs, model)
        verdict = own.report["specs"][0]["verdict"]
        peer = better_of_abc(aiger(model), verdict == "violated", limit, runs)
        ratios.append(own.seconds / peer.seconds)
        confirmed += ratios[-1:] if peer.finished else []
        row(model.name, verdict, own, f"{own.megabytes:.0f} MB", peer, f"{'' if peer.finished else 'under '}{ratios[-1]:.2f}")
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.2f}; "
          f"{statistics.geometric_mean(confirmed):.2f} on the {len(confirmed)} that ABC decides")


def families(models: list[Path], idle: str, limit: float, runs: int) -> None:
    """ABC gets only the variants of the features that matter. It is done with one once bmc3 has seen 20 steps."""
    table("Families", "Model", "Variants", "Ours", "Variants for ABC", "ABC", "Ours / ABC")
    for model in models:
        own = median_of(runs, model)
        features = [name for name in own.report["features"] if not re.match(idle, name)]
        seconds = 0.0
        for choice in itertools.product((False, True), repeat=len(features)):
            file = aiger(model, "--variant", ",".join(itertools.compress(features, choice)))
            bounded = abc(file, "bmc3 -a -F 20", limit).seconds
            seconds += abc(file, "pdr -a", bounded).seconds
        row(model.name, own.report["variants"], own, 2 ** len(features), f"at least {seconds:.2f} s", f"{own.seconds / seconds:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plain", type=Path, nargs="*", default=[], help="models with one specification and no features")
    parser.add_argument("--families", type=Path, nargs="*", default=[])
    parser.add_argument("--idle", default="Mask|Scramble", help="a pattern for the features that decide no verdict")
    parser.add_argument("--limit", type=float, default=20, help="seconds allowed to ABC for a plain model")
    parser.add_argument("--variant-limit", type=float, default=0.3, help="the same for one variant")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    if args.plain:
        plain_models(args.plain, args.limit, args.runs)
    if args.families:
        families(args.families, args.idle, args.variant_limit, args.runs)


if __name__ == "__main__":
    main()
