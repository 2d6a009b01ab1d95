"""Each continuation of a random family shows its subformula false, by an explicit search of its variant."""
import itertools
import os
import random
import re
from collections import Counter

from support import SANITIZED, Case, main

FEATURES = ["A", "B"]
SIZE = 5
STATES = set(range(SIZE))
ATOMS = ["p", "q", "r"]


def parsed(text):
    """As nested tuples of an operator and its operands."""
    tokens = re.findall(r"<->|->|[\w.]+|\S", text) + [""]

    def accept(token):
        return tokens[0] == token and tokens.pop(0)

    def unary():
        word = tokens.pop(0)
        if word in ("(", "A", "E"):
            operands = [formula() for _ in range(1 if word == "(" else 2) if word == "(" or tokens.pop(0)]
            tokens.pop(0)
            return operands[0] if word == "(" else (word + "U", *operands)
        return (word, unary()) if re.fullmatch("!|[AE][XFG]", word) else (word,)

    def formula(signs=("->", "<->", "|", "&")):
        left = formula(signs[1:]) if signs else unary()
        while signs and accept(signs[0]):
            left = (signs[0], left, formula(signs if signs[0] == "->" else signs[1:]))
        return left

    whole = formula()
    assert tokens == [""], text
    return whole


class RandomFamily:
    def __init__(self, seed):
        self.dice = dice = random.Random(seed)
        self.steps = {state: self.some(1, 2) for state in STATES}
        self.imposed = {feature: (dice.randrange(SIZE), self.some(1, 2)) for feature in FEATURES}
        self.labels = {atom: self.some(1, SIZE - 1) for atom in ATOMS}
        self.justice = [self.some(1, 3) for _ in range(dice.choice([0, 0, 1, 2]))]
        self.specs = [self.formula(dice.choice([2, 3])) for _ in range(12)]

    def some(self, least, most):
        return set(self.dice.sample(sorted(STATES), self.dice.randint(least, most)))

    def formula(self, depth):
        if depth == 0:
            return self.dice.choice(["", "", "!"]) + self.dice.choice(ATOMS)
        form = self.dice.choice(["AG %", "AG %", "AF %", "AX %", "EG %", "EF %", "EX %", "A [% U %]", "E [% U %]",
                                 "% & %", "% | %", "% -> %", "!%"])
        return "(" + re.sub("%", lambda _: self.formula(self.dice.choice([depth - 1, self.dice.randrange(depth)])), form) + ")"

    def model(self):
        lines = [f"MODULE main VAR s : 0..{SIZE - 1}; ASSIGN init(s) := 0; next(s) := case"]
        lines += [f"s = {state} : {later};" for state, later in self.steps.items()] + ["esac;"]
        lines += [f"DEFINE {atom} := s in {states};" for atom, states in self.labels.items()]
        lines += [f"JUSTICE s in {states}" for states in self.justice] + [f"SPEC {spec}" for spec in self.specs]
        lines += [f"FEATURE {name} CHANGE IF s = {state} THEN IMPOSE next(s) := {later};" for name, (state, later) in self.imposed.items()]
        return "\n".join(lines)


class Variant:
    def __init__(self, family, features):
        self.family = family
        self.steps = family.steps | dict(family.imposed[feature] for feature in FEATURES if feature in features)
        self.fair = self.always(STATES)

    def before(self, states):
        return {state for state in STATES if self.steps[state] & states}

    def until(self, meanwhile, goal):
        for _ in STATES:
            goal = goal | meanwhile & self.before(goal)
        return goal

    def always(self, states):
        for _, condition in itertools.product(STATES, self.family.justice or [STATES]):
            states = states & self.before(self.until(states, states & condition))
        return states

    def satisfying(self, formula):
        operator, *operands = formula
        if not operands:
            return {"TRUE": STATES, "FALSE": set(), **self.family.labels}[operator]
        a, b = self.satisfying(operands[0]), self.satisfying(operands[-1])
        not_a, not_b, fair = STATES - a, STATES - b, self.fair
        return {"!": not_a, "&": a & b, "|": a | b, "->": not_a | b, "<->": STATES - (a ^ b),
                "EX": self.before(a & fair), "EF": self.until(STATES, a & fair), "EG": self.always(a), "EU": self.until(a, b & fair),
                "AX": STATES - self.before(not_a & fair), "AG": STATES - self.until(STATES, not_a & fair),
                "AF": STATES - self.always(not_a),
                "AU": STATES - self.until(not_b, not_a & not_b & fair) - self.always(not_b)}[operator]


def states_of(path):
    return list(itertools.accumulate((step["changes"].get("s") for step in path["steps"]), lambda old, new: new or old))


class Continuations(Case):
    def check(self, path, variant, seen):
        """`path` is a real one, and so is each continuation, along which the formula that it explains is false."""
        states = [int(state) for state in states_of(path)]
        self.assertTrue(all(later in variant.steps[state] for state, later in itertools.pairwise(states)))
        loop = set(states[path["loop_start"]:]) if path["loop_start"] is not None else None
        if loop:
            self.assertEqual(states[-1], states[path["loop_start"]])
            self.assertTrue(all(loop & condition for condition in variant.family.justice))
        if path["false_at_end"] is None:
            return self.assertNotIn("continuation", path)
        formula = parsed(path["false_at_end"])
        self.assertNotIn(states[-1], variant.satisfying(formula))
        if "continuation" not in path:
            return None
        rest = path["continuation"]
        later = [int(state) for state in states_of(rest)]
        self.assertEqual(later[0], states[-1])
        self.assertTrue(self.shows_false(formula, rest, later, variant), (path["false_at_end"], later, rest["false_at_end"]))
        seen[formula[0]] += 1
        return self.check(rest, variant, seen)

    def shows_false(self, formula, path, states, variant, is_negated=False):
        """Whether the path is a reason, taking what is nested in its outermost temporal operator by the states."""
        operator, *operands = formula
        if operator in ("!", "&", "|", "->", "<->"):
            signs = {"!": [[True]], "->": [[True], [False]], "<->": [[False, True]] * 2}.get(operator, [[False]] * 2)
            return any(self.shows_false(operand, path, states, variant, is_negated != sign)
                       for operand, own in zip(operands, signs) for sign in own)
        if (states[0] in variant.satisfying(formula)) != is_negated:
            return False
        if not operands:
            return True
        first, last = ([state in variant.satisfying(operand) for state in states] for operand in (operands[0], operands[-1]))
        is_endless = path["loop_start"] is not None
        if operator[1] == "X":
            return len(states) > 1 and last[1] == is_negated
        if operator[1] == "G":
            return all(last) and is_endless if is_negated else not all(last)
        meanwhile = first if operator[1] == "U" else [True] * len(states)
        end = next((i for i in range(len(states)) if last[i] or not meanwhile[i]), None)
        return is_endless and not is_negated if end is None else last[end] == is_negated

    def test_against_explicit_search(self):
        seen = Counter()
        for seed in range(int(os.environ.get("FSMV_FAMILIES", 10 if SANITIZED else 40))):
            family = RandomFamily(seed)
            for spec in self.report("-", "--show", "s", input=family.model())["specs"]:
                if spec["verdict"] == "violated":
                    with self.subTest(seed=seed, spec=spec["formula"]):
                        self.check(spec["counterexample"], Variant(family, spec["smallest_variant"]), seen)
        print(dict(seen))
        self.assertLessEqual({"EG", "EF", "EX"}, set(seen))


if __name__ == "__main__":
    main()
