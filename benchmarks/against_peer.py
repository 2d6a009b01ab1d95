#!/usr/bin/env python3
"""Time this tool beside another on the same models, in turns.

The peer is a command in which {model} stands for a model's path, {name} for its name without the ending, and {spec} for
the specification. With --agree, the last number that it prints must be the count of violating variants."""
import argparse
import re
import shlex
import statistics
from pathlib import Path

from timing import Timing, ours, row, table, timed


def median(timings: list[Timing]) -> Timing:
    return sorted(timings, key=lambda timing: timing.seconds)[len(timings) // 2]


def compare(work: str, args: argparse.Namespace) -> tuple[Timing, Timing]:
    path, _, spec = work.partition(":")
    model = Path(path)
    command = [word.format(model=model, name=model.stem, spec=spec) for word in shlex.split(args.peer)]
    pairs: list[tuple[Timing, Timing]] = []
    while len(pairs) < args.runs and all(timing.finished for pair in pairs for timing in pair):
        pairs.append((ours(model, *(["--spec", spec] if spec else []), limit=args.limit), timed(command, args.limit, [0])))
    own, peer = (median([pair[side] for pair in pairs]) for side in (0, 1))
    if args.agree and own.finished and peer.finished:
        if re.findall(r"\d+", peer.output)[-1] != own.report["specs"][0]["violated"]["count"]:
            raise SystemExit(f"the peer disagrees on {work}: {peer.output}")
    row(f"{model.stem} {spec}".strip(), own, f"{own.megabytes:.0f} MB", peer, f"{own.seconds / peer.seconds:.2f}")
    return own, peer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("peer", help="such as 'NuSMV -dynamic -dcx {model}'")
    parser.add_argument("work", nargs="+", metavar="MODEL[:SPEC]")
    parser.add_argument("--agree", action="store_true")
    parser.add_argument("--limit", type=float, default=20, help="seconds allowed for a run")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    table("Medians", "Work", "Ours", "Memory", "The peer", "Ours / the peer")
    pairs = [compare(work, args) for work in args.work]
    own, peer = (sum(pair[side].seconds for pair in pairs) for side in (0, 1))
    mean = statistics.geometric_mean(pair[0].seconds / pair[1].seconds for pair in pairs)
    print(f"\nIn all {own:.2f} s against {peer:.2f} s, or {own / peer:.2f}; geometric mean {mean:.2f}")


if __name__ == "__main__":
    main()
