#!/usr/bin/env python3
"""Time random projections and subsets of the specifications beside the whole, and the whole beside its specifications one by one."""
import argparse
import random
from pathlib import Path

from timing import each, ours, row, table


def projection(features: list[str], dice: random.Random) -> str:
    """A disjunction of one or two short conjunctions."""
    def cube() -> str:
        names = dice.sample(features, min(len(features), dice.randint(1, 2)))
        return " & ".join(f'{dice.choice(("", "!"))}"{name}"' for name in names)
    return " | ".join(cube() for _ in range(dice.randint(1, 2)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="+", help="without constraints on their features, so that no projection is empty")
    parser.add_argument("--draws", type=int, default=5)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=float, default=30, help="seconds allowed for a run")
    args = parser.parse_args()
    dice = random.Random(args.seed)
    table("Ratios to the whole", "Model", "The whole", "Slowest projection", "Slowest subset", "One by one")
    for model in args.models:
        whole = ours(model, limit=args.limit)
        features, specs = whole.report["features"], [spec["name"] for spec in whole.report["specs"]]

        def ratio(*options: str) -> float:
            return ours(model, *options, limit=args.limit).seconds / whole.seconds

        projections = [ratio("--project", projection(features, dice)) for _ in range(args.draws if features else 0)]
        subsets = [ratio(*each("--spec", dice.sample(specs, dice.randint(1, len(specs))))) for _ in range(args.draws)]
        row(model.name, whole, f"{max(projections):.2f}" if projections else "", f"{max(subsets):.2f}",
            f"{sum(ratio('--spec', spec) for spec in specs):.2f}")


if __name__ == "__main__":
    main()
