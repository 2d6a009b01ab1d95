"""Rerun the paper's Elevator table and its synthetic experiment."""
import argparse
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import generate
from timing import NUSMV, ROOT, Timing, composed, nusmv, ours, row, saved, table

ENGINE = "nusmv" if NUSMV else "builtin"
COLUMNS = ["The paper", f"Literal ({ENGINE})", *(["Sound (nusmv)"] if NUSMV else []), "Sound (builtin)",
           *(["NuSMV, whole family"] if NUSMV else []), f"Enumeration ({ENGINE})"]
SAMPLE = 8


@dataclass
class Experiment:
    spec: str
    plan: list[str]
    published: str


ELEVATOR = [
    Experiment("phi1", ["--partition", "Overload"], "violated with Overload; 2.59 s, family 36.73 s"),
    Experiment("phi2", ["--partition", "Shuttle"], "holds only with Shuttle; 6.95 s, family 35.89 s"),
    Experiment("phi3", ["--project", "OpenIfIdle & !QuickClose"], "holds; 1.67 s, family 54.76 s"),
    Experiment("phi4", [], "holds; 1.04 s, family 2.65 s"),
    Experiment("phi5", ["--project", "Park"], "holds; 2.62 s, family 37.76 s"),
]
SYNTHETIC = {25: "holds; 2.54 s, family 77 min, enumeration 3 years", 26: "holds; 2.99 s, family over 2 h"}


def outcome(timing: Timing) -> str:
    report = timing.report
    violated, unknown = (report["specs"][0][part]["count"] for part in ("violated", "unknown"))
    verdict = f"{violated} violate, {unknown} unknown" if unknown != "0" else f"{violated} violate" if violated != "0" else "holds"
    return f"{verdict}; {report['launches']} launch{'' if report['launches'] == 1 else 'es'}, {timing}"


def yes_or_no(timing: Timing) -> str:
    return f"{'false' if ' is false' in timing.output else 'true'}; 1 launch, {timing}" if timing.finished else str(timing)


def enumeration(model: Path, spec: str, listing: Any) -> str:
    """One variant after another on one core, scaled up from a sample."""
    choose = random.Random(0)
    variants = [",".join(f for f in listing["features"] if choose.random() < 0.5) for _ in range(SAMPLE)]
    runs = [ours(model, "--spec", spec, "--variant", variant, "--engine", ENGINE, "--method", "enumerate", "--no-traces", "--jobs", 1)
            for variant in variants]
    seconds = sum(run.seconds for run in runs) / SAMPLE * int(listing["variants"])
    violating = sum(run.report["specs"][0]["verdict"] == "violated" for run in runs)
    estimate = f"{seconds:.0f} s" if seconds < 86400 else f"{seconds / 86400:.0f} days"
    return f"{violating} of {SAMPLE} sampled violate; {listing['variants']} launches, estimate {estimate}"


def compare(label: str, model: Path, experiment: Experiment, limit: float) -> None:
    common = [str(model), "--spec", experiment.spec, "--no-traces"]
    literal = ours(*common, *experiment.plan, "--method", "paper", "--engine", ENGINE, limit=limit)
    sound = [outcome(ours(*common, "--engine", engine, limit=limit)) for engine in dict.fromkeys([ENGINE, "builtin"])]
    family = [yes_or_no(nusmv(composed(model), experiment.spec, limit))] if NUSMV else []
    row(label, experiment.published, outcome(literal), *sound, *family, enumeration(model, experiment.spec, ours(model, "--list").report))


def main() -> None:
    parser = argparse.ArgumentParser(prog="reproduce", description=__doc__)
    parser.add_argument("--limit", type=float, default=120, help="seconds allowed for each run")
    parser.add_argument("--sizes", type=int, nargs="*", default=[10, 25, 26], help="numbers of synthetic features")
    args = parser.parse_args()
    if NUSMV is None:
        print("NuSMV is not on PATH, so only the built-in engine's columns are run.")
    print("The literal method follows the paper's plan for each property, and is unsound. The paper's times are from its machine.")
    table("Elevator, 512 variants", "Property", *COLUMNS)
    for experiment in ELEVATOR:
        compare(experiment.spec, ROOT / "benchmarks/elevator.fsmv", experiment, args.limit)
    table("Synthetic family", "Features, property", *COLUMNS)
    for size in args.sizes:
        model = saved("synthetic.fsmv", generate.synthetic(size))
        compare(f"{size}, `AF x >= 0`", model, Experiment("always", [], SYNTHETIC.get(size, "holds")), args.limit)
        compare(f"{size}, `AG x < {generate.synthetic_bound(size)}`", model, Experiment("bounded", [], "not in the paper"), args.limit)


if __name__ == "__main__":
    main()
