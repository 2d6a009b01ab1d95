#!/usr/bin/env python3
"""Time delays beside NuSMV, cut sets beside SCRAM, and the best variant beside counting. Each also checks the answers."""
import argparse
import csv
import random
import re
import subprocess
from fractions import Fraction
from pathlib import Path

from timing import BINARY, SCRATCH, each, median_of, nusmv, ours, row, saved, table, timed


def delays(args: argparse.Namespace) -> None:
    asked = [*args.models, *each("--spec", args.spec)]
    own = median_of(3, *asked)
    features, names = own.report["features"], [spec["name"] for spec in own.report["specs"]]
    seconds = 0.0
    variants = list(csv.DictReader(subprocess.run([BINARY, *asked, "--csv", "-"], capture_output=True, text=True).stdout.splitlines()))
    for variant in variants:
        ours(*asked, "--variant", ",".join(name for name in features if variant[name] == "1"), "--emit", SCRATCH.name, "--no-check")
        peer = nusmv(Path(SCRATCH.name) / "variant.smv")
        seconds += peer.seconds
        if re.findall(r"^-- the result of .* is (\w+)$", peer.output, re.MULTILINE) != [variant[name] for name in names]:
            raise SystemExit(f"NuSMV disagrees on {variant}: {peer.output}")
    table("Delays", "Variants", "Ours", "NuSMV, one by one", "Ratio")
    row(len(variants), own, f"{seconds:.0f} s", f"{seconds / own.seconds:.0f}")


def cut_sets(args: argparse.Namespace) -> None:
    table("Cut sets", "Tree", "Count", "Verdict", "With cut sets", "Memory", "SCRAM")
    totals = [0.0, 0.0, 0.0]
    for model in args.models:
        verdict, own = median_of(3, model), median_of(3, model, "--cut-sets", "*")
        report = Path(SCRATCH.name) / "scram.xml"
        peer = timed(["scram", "--bdd", "-l", 1000, args.trees / f"{model.stem}.xml", "-o", report], args.limit, [0])
        count = own.report["specs"][0]["cut_sets"]["count"]
        if peer.finished:
            with report.open() as text:
                if not any(f'products="{count}"' in line for line in text):
                    raise SystemExit(f"SCRAM disagrees on {model}")
        totals = [total + timing.seconds for total, timing in zip(totals, (verdict, own, peer))]
        row(model.stem, count, verdict, own, f"{own.megabytes:.0f} MB", peer)
    row("All", "", *(f"{total:.2f} s" for total in totals[:2]), "", f"{totals[2]:.2f} s")


def best(args: argparse.Namespace) -> None:
    table("The cheapest configuration", "Seed", "Counting", "The best", "Ratio")
    empty = saved("empty.smv", "MODULE main")
    for seed in range(3):
        dice, costs = random.Random(seed), {}

        def with_cost(feature: re.Match[str]) -> str:
            costs[feature[2].strip('"')] = cost = f"{dice.randint(-2000, 10000) / 100:.2f}"
            return f"{feature[1]}{feature[2]} {{cost {cost}{', ' + feature[3] if feature[3] else ''}}}"

        tree, keyword, constraints = args.model.read_text().partition("\nconstraints")
        tree = re.sub(r'^([ \t]+)(?!(?:or|alternative|optional|mandatory)\b)("[^"]+"|\w+)[ \t]*(?:\{(.*)\})?', with_cost, tree, flags=re.M)
        counting = median_of(5, empty, "--feature-model", args.model, "--list")
        own = median_of(5, empty, "--feature-model", saved("costs.uvl", tree + keyword + constraints), "--minimize", "sum(cost)")
        if sum(Fraction(costs[name]) for name in own.report["best"]["variant"]) != Fraction(own.report["best"]["values"][0]):
            raise SystemExit("the best variant has another cost")
        row(seed, counting, own, f"{own.seconds / counting.seconds:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    questions = parser.add_subparsers(required=True)
    question = questions.add_parser("delays", help="of a family without parameters")
    question.add_argument("models", type=Path, nargs="+")
    question.add_argument("--spec", action="append", required=True, help="a COMPUTE")
    question.set_defaults(measure=delays)
    question = questions.add_parser("cut-sets", help="of fault trees, each a model with one specification")
    question.add_argument("trees", type=Path, help="a folder with the same trees for SCRAM")
    question.add_argument("models", type=Path, nargs="+")
    question.add_argument("--limit", type=float, default=5, help="seconds allowed to SCRAM, which writes out every set")
    question.set_defaults(measure=cut_sets)
    question = questions.add_parser("best", help="with seeded random costs")
    question.add_argument("model", type=Path, help="in UVL")
    question.set_defaults(measure=best)
    args = parser.parse_args()
    args.measure(args)


if __name__ == "__main__":
    main()
