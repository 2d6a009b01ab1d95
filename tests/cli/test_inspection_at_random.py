"""What --inspect finds in random families, against an explicit search of each variant."""
import itertools
import random
from collections import defaultdict, namedtuple

from support import Case, main, variants_of

FEATURES = ["A", "B", "C"]
VARIANTS = variants_of("TRUE", FEATURES)
VALUES = {"x": ["p", "q", "r"], "y": ["s", "t", "u", "v"]}
START = frozenset({"x = p", "y = s"})
ATOMS = [f"{variable} = {value}" for variable, values in VALUES.items() for value in values]

# A branch has no feature. The guard is a set of atoms that must all hold, and so is a state.
Rule = namedtuple("Rule", "line feature variable guard values")


class RandomFamily:
    """Each rule and each specification has a line of its own, by which its findings are known."""

    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.lines = ["MODULE main IVAR go : boolean; VAR x : {p, q, r}; y : {s, t, u, v};", "ASSIGN init(x) := p; init(y) := s;"]
        self.rules = []
        self.premises = {}
        for variable in VALUES:
            self.lines.append(f"next({variable}) := case")
            for guard in (self.guard("go"), self.guard("go"), set()):
                self.add_rule(None, variable, guard, "{guard} : {values};")
            self.lines.append("esac;")
        for premise in (self.guard(), self.guard()):
            self.lines.append(f"CTLSPEC AG ({' & '.join(sorted(premise))} -> EX (x = p | x != p))")
            self.premises[len(self.lines)] = premise
        for feature in FEATURES:
            self.lines.append(f"FEATURE {feature} CHANGE")
            for variable in self.dice.choices(list(VALUES), k=2):
                self.add_rule(feature, variable, self.guard("go"), "IF {guard} THEN IMPOSE next({variable}) := {values};")

    def guard(self, *inputs):
        return set(self.dice.sample([*ATOMS, *inputs], self.dice.choice([1, 1, 2])))

    def add_rule(self, feature, variable, guard, form):
        values = self.dice.sample(VALUES[variable], self.dice.choice([1, 1, 2]))
        self.lines.append(form.format(guard=" & ".join(sorted(guard)) or "TRUE", variable=variable, values=f"{{{', '.join(values)}}}"))
        self.rules.append(Rule(len(self.lines), feature, variable, guard, set(values)))

    def applying(self, variable, variant, facts):
        """The winner comes first: later clauses override earlier ones, and all override the branches."""
        rules = [rule for rule in self.rules if rule.variable == variable and rule.guard <= facts]
        return [rule for rule in reversed(rules) if rule.feature in variant] + [rule for rule in rules if not rule.feature]

    def explore(self, variant):
        """The reachable states, the lines of the rules that win, and those of each winner and loser that disagree."""
        states, winners, disagreements, left = {START}, set(), set(), [START]
        while left:
            state = left.pop()
            for facts in (state, state | {"go"}):
                choices = []
                for variable in VALUES:
                    winner, *others = self.applying(variable, variant, facts)
                    last_words = {rule.feature: rule for rule in reversed(others) if rule.feature not in (None, winner.feature)}
                    winners.add(winner.line)
                    disagreements |= {(winner.line, loser.line) for loser in last_words.values() if loser.values != winner.values}
                    choices.append([f"{variable} = {value}" for value in winner.values])
                successors = set(map(frozenset, itertools.product(*choices)))
                left += successors - states
                states |= successors
        return states, winners, disagreements

    def expected(self):
        """The number of states in each variant, and the variants of each finding."""
        sizes, missing, findings = [], defaultdict(set), defaultdict(set)
        for variant in VARIANTS:
            states, winners, disagreements = self.explore(variant)
            sizes.append(len(states))
            for atom in set(ATOMS).difference(*states):
                missing[atom, None].add(variant)
            for rule in self.rules:
                if rule.feature in (None, *variant) and rule.line not in winners:
                    missing[rule.line, rule.feature].add(variant)
            for lines in disagreements:
                findings["disagreements", lines].add(variant)
            for line, premise in self.premises.items():
                if not any(premise <= state for state in states):
                    findings["vacuous_implications", line].add(variant)
        for (subject, feature), variants in missing.items():
            is_never_reached = variants == variants_of(feature or "TRUE", FEATURES)
            findings["never_reached" if is_never_reached else "partly_reached", subject] = variants
        return sizes, dict(findings)


def subject_of(finding):
    if "loser_line" in finding:
        return finding["line"], finding["loser_line"]
    return finding["text"] if finding.get("kind") == "value" else finding["line"]


class RandomInspection(Case):
    def test_the_findings_and_their_variants_are_those_of_explicit_search(self):
        sorts = ("never_reached", "partly_reached", "disagreements", "vacuous_implications")
        seen = set()
        for seed in range(30):
            family = RandomFamily(seed)
            model = self.file("random.fsmv", "\n".join(family.lines))
            with self.subTest(model.read_text()):
                sizes, findings = family.expected()
                found = self.report(model, "--inspect", "--no-traces")["inspection"]
                self.assertEqual({(sort, subject_of(finding)): variants_of(finding["variants"]["when"], FEATURES)
                                  for sort in sorts for finding in found[sort]}, findings)
                states = found["reachable_states"]
                self.assertEqual([states["fewest"]["states"], states["most"]["states"], states["total"]],
                                 [str(measure(sizes)) for measure in (min, max, sum)])
                seen |= {sort for sort, _ in findings}
        self.assertEqual(seen, set(sorts))


if __name__ == "__main__":
    main()
