"""Cut sets and optima of random families, against brute force. FSMV_FAMILIES says how many."""
import itertools
import math
import os
import random
from collections import Counter, defaultdict
from fractions import Fraction

from support import SANITIZED, Case, main

DESIGN = ["A", "B", "C"]
FAULTS = ["FailsX", "FailsY", "FailsZ"]
HIDDEN = ["H", "I", "J"]
NAMES = DESIGN + FAULTS + HIDDEN
WEIGHTS = ["0", "1", "1", "2", "-1", "0.1", "0.2", "0.3", "-2.5"]


def total(weights, on):
    return sum((Fraction(weight) for name, weight in weights.items() if name in on), Fraction(0))


class RandomFamily:
    """A configuration is the set of its features, and the value of N."""

    def __init__(self, seed):
        self.dice = dice = random.Random(seed)
        self.cost, self.fun = ({name: dice.choice(WEIGHTS) for name in ["A", *dice.sample(NAMES, 6)]} for _ in range(2))
        self.specs = [self.condition(3) for _ in range(dice.choice([1, 2]))]
        self.rules = [self.rule() for _ in range(dice.randrange(3))]
        self.projection = dice.choice([("TRUE", lambda on, n: True), self.comparison("="),
                                       (f"count({', '.join(FAULTS)}) <= 1", lambda on, n: len(on & set(FAULTS)) <= 1)])
        self.goals = [(dice.choice([1, -1]), *self.number()) for _ in range(dice.choice([1, 1, 2, 3]))]
        self.has_faults = dice.random() < 0.6

    def condition(self, depth):
        """Faults may mask each other, since any atom may be negated."""
        if depth == 0:
            name, bound = self.dice.choice(DESIGN + 2 * FAULTS + ["N"]), self.dice.randint(0, 2)
            text, test = (f"N < {bound}", lambda on, n: n < bound) if name == "N" else (f"f.f{name}", lambda on, n: name in on)
            return (f"!({text})", lambda on, n: not test(on, n)) if self.dice.random() < 0.65 else (text, test)
        (left, first), (right, second) = self.condition(depth - 1), self.condition(self.dice.randrange(depth))
        sign, both = self.dice.choice([("&", all), ("|", any), ("|", any)])
        return f"({left} {sign} {right})", lambda on, n: both([first(on, n), second(on, n)])

    def number(self):
        cost, fun = self.cost, self.fun
        return self.dice.choice([
            ("sum(cost)", lambda on, n: total(cost, on)), ("sum(cost)", lambda on, n: total(cost, on)),
            ("sum(fun) - 0.5 * N", lambda on, n: total(fun, on) - Fraction(n, 2)),
            ("N * sum(cost) + A.fun", lambda on, n: n * total(cost, on) + total(fun, on & {"A"})),
            ("avg(fun)", lambda on, n: total(fun, on) / max(len(on & set(fun)), 1)),
            ("floor(sum(cost) / 2)", lambda on, n: math.floor(total(cost, on) / 2)),
            ("ceil(sum(fun)) * A.cost", lambda on, n: math.ceil(total(fun, on)) * total(cost, on & {"A"}))])

    def comparison(self, equals):
        (text, value), bound = self.number(), self.dice.choice(WEIGHTS)
        sign, test = self.dice.choice([("<=", Fraction.__ge__), (">", Fraction.__lt__), ("!=", Fraction.__ne__), (equals, Fraction.__eq__)])
        return f"{text} {sign} {bound}", lambda on, n: test(Fraction(bound), value(on, n))

    def rule(self):
        first, second = self.dice.sample(NAMES, 2)
        text, test = self.dice.choice([(second, lambda on, n: second in on), (f"!{second}", lambda on, n: second not in on),
                                       self.comparison("==")])
        return f"{first} => {text}", lambda on, n: first not in on or test(on, n)

    def model(self):
        lines = ["MODULE main PARAMETER N : -1..1; VAR ok : boolean;", *(f"INVARSPEC {text}" for text, _ in self.specs)]
        return "\n".join(lines + [f"FEATURE {name}" for name in DESIGN + FAULTS])

    def feature_model(self):
        def attributes(name):
            return ", ".join(f"{key} {weights[name]}" for key, weights in (("cost", self.cost), ("fun", self.fun)) if name in weights)
        lines = ["features", " Root {abstract}", "  mandatory", "   Integer N", "  optional"]
        lines += [f"   {name} {{{attributes(name)}}}" for name in NAMES]
        return "\n".join(lines + ["constraints", " Root", *(" " + text for text, _ in self.rules)])

    def options(self):
        goals = [f"--{'minimize' if sign > 0 else 'maximize'}={text}" for sign, text, _ in self.goals]
        return ["--project", self.projection[0], *goals, *(["--cut-sets", "Fails*"] if self.has_faults else [])]

    def designs(self):
        """The selected sets of faults of each design."""
        faults = frozenset(FAULTS if self.has_faults else [])
        designs = defaultdict(list)
        for size, n in itertools.product(range(len(NAMES) + 1), [-1, 0, 1]):
            for on in map(frozenset, itertools.combinations(NAMES, size)):
                if all(test(on, n) for _, test in [*self.rules, self.projection]):
                    designs[on - faults, n].append(on & faults)
        return designs


class Choices(Case):
    def compare_cut_sets(self, reported, holds, designs):
        cut_sets = set()
        for (design, n), selected in designs.items():
            violating = [faults for faults in selected if not holds(design | faults, n)]
            cut_sets |= {faults for faults in violating if not any(other < faults for other in violating)}
        self.assertEqual({frozenset(each["faults"]) for each in reported["listed"]}, cut_sets)
        self.assertEqual(reported["count"], str(len(cut_sets)))
        self.assertEqual([(each["size"], int(each["count"])) for each in reported["by_size"]], sorted(Counter(map(len, cut_sets)).items()))
        return len(cut_sets)

    def compare_best(self, best, family, designs):
        costs = {(design, n): [sign * value(design, n) for sign, _, value in family.goals] for (design, n), selected in designs.items()
                 if all(holds(design | faults, n) for faults in selected for _, holds in family.specs)}
        if not costs:
            self.assertIsNone(best)
            return 0
        least = min(costs.values())
        self.assertEqual([sign * Fraction(value) for (sign, _, _), value in zip(family.goals, best["values"])], least)
        self.assertEqual(int(best["count"]), list(costs.values()).count(least))
        example = frozenset(best["variant"]) & set(NAMES) - set(FAULTS if family.has_faults else [])
        self.assertEqual(costs[example, int(best["variant"][-1].removeprefix("N="))], least)
        return int(best["count"])

    def test_against_brute_force(self):
        seen = Counter()
        for seed in range(int(os.environ.get("FSMV_FAMILIES", 40 if SANITIZED else 150))):
            with self.subTest(seed):
                family = RandomFamily(seed)
                designs = family.designs()
                files = [self.file("m.fsmv", family.model()), "--feature-model", self.file("m.uvl", family.feature_model())]
                report = self.report(*files, "--no-traces", *family.options(), status=(0, 1) if designs else (2,))
                if not designs:
                    continue
                verdicts = [all(holds(design | faults, n) for _, holds in family.specs)
                            for (design, n), selected in designs.items() for faults in selected]
                self.assertEqual((report["variants"], report["satisfying"]["count"]), (str(len(verdicts)), str(sum(verdicts))))
                for spec, (_, holds) in zip(report["specs"], family.specs if family.has_faults else []):
                    seen["several cut sets"] += self.compare_cut_sets(spec["cut_sets"], holds, designs) > 1
                seen[["no best", "one best", "ties"][min(self.compare_best(report["best"], family, designs), 2)]] += 1
        print(dict(seen))
        self.assertTrue(seen["several cut sets"] and seen["no best"] and seen["ties"], seen)


if __name__ == "__main__":
    main()
