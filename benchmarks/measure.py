#!/usr/bin/env python3
"""Measure the tables of docs/performance.md, side by side with NuSMV, which must be on PATH."""
import argparse
import statistics
from pathlib import Path

import generate
from timing import NUSMV, ROOT, Timing, Word, composed, each, median_of, nusmv, ours, row, saved, table

PHI = [f"phi{i}" for i in range(1, 6)]
ELEVATOR = ROOT / "benchmarks/elevator.fsmv"


def synthetic(features: int) -> Path:
    return saved(f"synthetic{features}.fsmv", generate.synthetic(features))


def treats(features: int) -> Path:
    text = "MODULE main VAR x : 0..3; y : 0..3; ASSIGN next(y) := x; SPEC AG EF y = 0\n" + "".join(
        f"FEATURE F{i} CHANGE IF y = {i % 4} THEN TREAT x := (x + 1) mod 4;\n" for i in range(features))
    return saved(f"treats{features}.fsmv", text)


def total(timings: list[Timing]) -> Timing:
    return Timing(sum(t.seconds for t in timings), "", all(t.finished for t in timings), max(t.megabytes for t in timings))


def compare(work: str, own: Timing, peer_work: str, peer: Timing) -> None:
    ratio = f"{'' if peer.finished else 'over '}{peer.seconds / own.seconds:.1f}"
    row(work, own, f"{own.megabytes:.0f} MB", f"{peer} {peer_work}".strip(), ratio)


def subset_sums(features: int) -> Timing:
    """Checks the count of violating variants against dynamic programming."""
    ways = [1]
    for step in range(1, features + 1):
        ways = [without + within for without, within in zip(ways + [0] * step, [0] * step + ways)]
    timing = median_of(3, synthetic(features), "--spec", "bounded")
    if int(timing.report["specs"][0]["violated"]["count"]) != sum(ways[generate.synthetic_bound(features):]):
        raise SystemExit(f"the count for {features} features differs from subset-sum counting")
    return timing


def tall(floors: int) -> Timing:
    """The same variants violate each property, whatever the height."""
    timing = median_of(3, saved("tall.fsmv", generate.elevator(floors)))
    found = [(spec["violated"]["count"], spec["unknown"]["count"]) for spec in timing.report["specs"]]
    if found != [(count, "0") for count in ("400", "256", "0", "384", "0")]:
        raise SystemExit(f"the counts for {floors} floors are {found}")
    return timing


def families(folder: Path, limit: float) -> None:
    table("Families", "Work", "Exact sets", "Memory", "NuSMV's yes or no", "Ratio")
    elevator, telephone = folder / "elevator5.smv", folder / "telephone.smv"
    peers = {spec: nusmv(elevator, spec, limit) for spec in PHI}
    singles = {spec: median_of(3, elevator, "--spec", spec) for spec in PHI}
    five = total(list(peers.values()))
    for spec in PHI:
        compare(f"elevator5, {spec}", singles[spec], "", peers[spec])
    compare("elevator5, those five runs together", total(list(singles.values())), "", five)
    compare("elevator5, phi1 to phi5 in one run", median_of(3, elevator, *each("--spec", PHI)), "", five)
    compare("the same with `--engine nusmv`", median_of(3, elevator, *each("--spec", PHI), "--engine", "nusmv"), "", five)
    compare("elevator5, all 38 properties", median_of(3, elevator), "for phi2", peers["phi2"])
    compare("our Elevator, 8 floors, phi1 to phi5", median_of(3, saved("eight.fsmv", generate.elevator(8))), "for 5 floors", five)
    compare("the same with 16 floors", tall(16), "for phi2 with 5", peers["phi2"])
    compare("the same with 24 floors", tall(24), "for phi2 with 5", peers["phi2"])
    compare("telephone, all 14 properties", median_of(3, telephone), "for t13", nusmv(telephone, "t13", limit))
    plain = composed(synthetic(25))
    bounded = nusmv(plain, "bounded", limit)
    compare("synthetic, 25 features, `AG x < k`", subset_sums(25), "", bounded)
    compare("synthetic, 50 features, `AG x < k`", subset_sums(50), "for 25", bounded)
    for spec, formula in (("always", "AF x >= 0"), ("moves", "AF x >= 1")):
        own = median_of(3, synthetic(100), "--spec", spec)
        compare(f"synthetic, 100 features, `{formula}`", own, "for 25", nusmv(plain, spec, limit))


def plain_models(folder: Path, limit: float) -> None:
    table("Plain models that take NuSMV over 0.2 s", "Model", "Ours", "NuSMV", "Ratio")
    ratios = []
    for model in sorted(folder.rglob("*.smv")):
        try:
            peer = nusmv(model, limit=limit)
        except SystemExit:
            continue
        if peer.seconds > 0.2:
            own = median_of(3, model)
            ratios.append(peer.seconds / own.seconds)
            row(model.relative_to(folder), own, peer, f"{'' if peer.finished else 'over '}{ratios[-1]:.1f}")
    print(f"\n{len(ratios)} models; geometric mean {statistics.geometric_mean(ratios):.3g}, least ratio {min(ratios):.3g}")


def methods(limit: float) -> None:
    def cell(arguments: list[Word], engine: str, method: str) -> str:
        timing = ours(*arguments, "--engine", engine, "--method", method, "--no-traces", limit=limit)
        specs = timing.report["specs"]
        unknown = sum(int(spec["unknown"]["count"]) for spec in specs) / (len(specs) * int(timing.report["variants"]))
        return f"{timing}, {unknown:.0%} unknown" if unknown and timing.finished else str(timing)

    names = ["auto", "abstract", "family", "enumerate"]
    table("Methods", "Work", "Engine", *names)
    work: dict[str, list[Word]] = {
        "Elevator, phi1 to phi5": [ELEVATOR], "Elevator, phi2 with Shuttle": [ELEVATOR, "--spec", "phi2", "--project", "Shuttle"],
        "synthetic 25, `AF x >= 0`": [synthetic(25), "--spec", "always"]}
    for name, arguments in work.items():
        for engine in ("builtin", "nusmv"):
            row(name, engine, *(cell(arguments, engine, method) for method in names))


def growth() -> None:
    table("Small and large input", "Work", "Time")
    row("vending.fsmv, checked", median_of(9, ROOT / "benchmarks/vending.fsmv"))
    for count in (100, 1000):
        model = treats(count)
        timing = median_of(5, model, "--no-check", "--emit", model.with_suffix(""))
        row(f"{count} features that TREAT one name, composed and emitted", timing)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--families", type=Path, help="a folder with the published elevator5.smv and telephone.smv")
    parser.add_argument("--plain", type=Path, help="a folder of plain NuSMV models")
    parser.add_argument("--limit", type=float, default=300, help="seconds allowed to NuSMV for a family")
    parser.add_argument("--short-limit", type=float, default=10, help="seconds allowed for a plain model or a method")
    args = parser.parse_args()
    if NUSMV is None:
        parser.error("NuSMV is not on PATH")
    if args.families:
        families(args.families, args.limit)
    if args.plain:
        plain_models(args.plain, args.short_limit)
    methods(args.short_limit)
    growth()


if __name__ == "__main__":
    main()
