#!/usr/bin/env python3
"""Time another build and this one in turns, on the work in docs/performance.md, and check that their counts agree."""
import argparse
import statistics
from collections.abc import Iterator
from pathlib import Path

import generate
from measure import ELEVATOR, PHI, synthetic, treats
from timing import BINARY, NUSMV, ROOT, Timing, Word, each, ours, row, saved, table

Work = tuple[str, list[Word]]


def own_work() -> Iterator[Work]:
    yield "vending", [ROOT / "benchmarks/vending.fsmv"]
    yield "Elevator, 8 floors", [saved("eight.fsmv", generate.elevator(8))]
    for features, spec in ((25, "bounded"), (50, "bounded"), (100, "always"), (100, "moves")):
        yield f"synthetic {features}, {spec}", [synthetic(features), "--spec", spec]
    for count in (100, 1000):
        model = treats(count)
        yield f"{count} TREATs", [model, "--no-check", "--emit", model.with_suffix("")]
    for engine in ("builtin", "nusmv") if NUSMV else ("builtin",):
        for method in ("auto", "abstract", "family", "enumerate"):
            options: list[Word] = ["--engine", engine, "--method", method, "--no-traces"]
            yield f"Elevator, phi2 with Shuttle, {engine}, {method}", [ELEVATOR, "--spec", "phi2", "--project", "Shuttle", *options]
            yield f"Elevator, {engine}, {method}", [ELEVATOR, *options]
            yield f"synthetic 25, always, {engine}, {method}", [synthetic(25), "--spec", "always", *options]


def published_work(folder: Path) -> Iterator[Work]:
    elevator = folder / "elevator5.smv"
    for spec in PHI:
        yield f"elevator5, {spec}", [elevator, "--spec", spec]
    yield "elevator5, phi1 to phi5", [elevator, *each("--spec", PHI)]
    if NUSMV:
        yield "elevator5, phi1 to phi5, nusmv", [elevator, *each("--spec", PHI), "--engine", "nusmv"]
    yield "elevator5", [elevator]
    yield "telephone", [folder / "telephone.smv"]


def counts_in(timing: Timing) -> list[int]:
    return [int(spec.get(part, {}).get("count", 0)) for spec in timing.report["specs"] for part in ("holds", "violated")]


def compare(name: str, arguments: list[Word], other: Path, seconds: float, limit: float) -> float:
    """Repeats until it has used `seconds`, so that short work gets more runs."""
    pairs: list[tuple[Timing, Timing]] = []
    while len(pairs) < 3 or sum(theirs.seconds + own.seconds for theirs, own in pairs) < seconds:
        pairs.append((ours(*arguments, binary=other, limit=limit), ours(*arguments, binary=BINARY, limit=limit)))
        if not all(timing.finished for timing in pairs[-1]):
            return compare_unfinished(name, *pairs[-1])
    if counts_in(pairs[0][0]) != counts_in(pairs[0][1]):
        raise SystemExit(f"the two builds disagree on {name}")
    before, after = (statistics.median(pair[side].seconds for pair in pairs) for side in (0, 1))
    row(name, len(pairs), f"{before:.3f} s", f"{after:.3f} s", f"{after / before:.2f}")
    return after / before


def compare_unfinished(name: str, theirs: Timing, own: Timing) -> float:
    """By the time for each verdict."""
    before, after = (timing.seconds / max(sum(counts_in(timing)), 1) for timing in (theirs, own))
    row(name, 1, *(f"{timing}, {sum(counts_in(timing))} verdicts" for timing in (theirs, own)), f"{after / before:.2f}")
    return after / before


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the other fsmv-abstract")
    parser.add_argument("models", type=Path, nargs="*", help="more models to check whole")
    parser.add_argument("--families", type=Path, help="a folder with the published elevator5.smv and telephone.smv")
    parser.add_argument("--only", default="", help="only the work whose name has this text")
    parser.add_argument("--seconds", type=float, default=2, help="to spend on each row, at least")
    parser.add_argument("--limit", type=float, default=15, help="seconds allowed for a run")
    args = parser.parse_args()
    work = [*own_work(), *(published_work(args.families) if args.families else [])]
    work += [("/".join(model.parts[-2:]), [model]) for model in args.models]
    table("Medians", "Work", "Runs", "The other", "This one", "Ratio")
    ratios = [compare(name, arguments, args.other, args.seconds, args.limit) for name, arguments in work if args.only in name]
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.2f}, largest ratio {max(ratios):.2f}")


if __name__ == "__main__":
    main()
