"""Featured transition systems, as FTS4VMC and VIBeS save them."""
import random
import re
import subprocess
from xml.sax.saxutils import quoteattr

from support import NUSMV, ROOT, Case, counts, main, run, variants_of

TURNSTILE = ROOT / "benchmarks/turnstile.dot"
FEATURES = ["a", "b", "c"]
GUARDS = ["TRUE", "TRUE", "a", "!a", "b", "!b & c", "a | c", "a & !a"]


def spelt(guard, words):
    return "".join(words.get(letter, letter) for letter in guard.replace("TRUE", "T"))


def as_dot(transitions, valid):
    words = {"!": "not ", "&": "and", "|": "or", "T": "True"}
    edges = (f's{source} -> s{target} [label="{action or "-"} | {spelt(guard, words)}"]\n' for source, action, guard, target in transitions)
    return f'digraph {{ FM="(a or b or c or True) and ({spelt(valid, words)})"\ns0 [initial=True]\n{"".join(edges)}}}'


def as_xml(transitions):
    words = {"&": "&&", "|": "||", "T": "true"}
    states = (f'<state id="s{source}"><transition target="s{target}" action="{action}" '
              f'fexpression={quoteattr(spelt(guard, words))}/></state>' for source, action, guard, target in transitions)
    return f"<fts><start>s0</start><states>{''.join(states)}</states></fts>"


class Explicit:
    """Each variant as a graph of its own."""

    def __init__(self, transitions, valid):
        self.transitions = transitions
        self.variants = variants_of(valid, FEATURES)
        self.having = {guard: variants_of(guard, FEATURES) for guard in GUARDS}

    def steps(self, variant, state):
        return {(target, action) for source, action, guard, target in self.transitions if source == state and variant in self.having[guard]}

    def reached(self, variant, start=0):
        found, left = set(), [(start, "")]
        while left:
            if (pair := left.pop()) not in found:
                found.add(pair)
                left += self.steps(variant, pair[0]) or [(pair[0], "")]
        return found

    def states(self, variant, start=0):
        return {state for state, _ in self.reached(variant, start)}

    def reaching(self, state):
        return {variant for variant in self.variants if state in self.states(variant)}

    def ambiguities(self):
        taken = [(guard, self.reaching(source), self.having[guard]) for source, _, guard, _ in self.transitions]
        return {"dead": sum(not reaching & having for _, reaching, having in taken),
                "false_optional": sum(guard != "TRUE" and bool(reaching) and reaching <= having for guard, reaching, having in taken),
                "hidden_deadlocks": sum(any(not self.steps(variant, state) for variant in self.reaching(state))
                                        for state in {transition[0] for transition in self.transitions})}

    def violations(self):
        return {"ctl1": sum(any(not self.steps(variant, state) for state in self.states(variant)) for variant in self.variants),
                "ctl2": sum(any(0 not in self.states(variant, state) for state in self.states(variant)) for variant in self.variants),
                "ltl1": sum(any(action == "go" for _, action in self.reached(variant)) for variant in self.variants)}


class TransitionSystems(Case):
    def test_random_systems_agree_with_their_explicit_graphs(self):
        formulas = ["--ctl", "AG !stuck", "--ctl", "AG EF state = s0", "--ltl", "G action != go"]
        for seed in range(24):
            dice = random.Random(seed)
            transitions = [(dice.randrange(4), dice.choice(["go", "turn", ""]), dice.choice(GUARDS), dice.randrange(5)) for _ in range(7)]
            transitions += [(0, "go", "a | c", 1), (1, "turn", "b", 0)]
            valid = dice.choice(["TRUE", "a | b", "!a | c"]) if seed % 2 else "TRUE"
            model = self.file("random.dot", as_dot(transitions, valid)) if seed % 2 else self.file("random.fts", as_xml(transitions))
            with self.subTest(model.read_text()):
                truth = Explicit(transitions, valid)
                report = self.report(model, "--inspect", "--method", ("auto", "refine", "enumerate")[seed % 3], *formulas)
                found = report["inspection"]
                self.assertEqual(counts(report), truth.violations())
                self.assertEqual({sort: len(found[sort]) for sort in truth.ambiguities()}, truth.ambiguities())
                self.assertEqual(int(found["reachable_states"]["total"]), sum(len(truth.reached(variant)) for variant in truth.variants))

    def test_findings_have_their_places_and_variants(self):
        found = self.report(TURNSTILE, "--inspect")["inspection"]
        self.assertEqual([(t["source"], t["action"], t["target"], t["line"]) for t in found["dead"]], [("refused", "pay", "open", 11)])
        self.assertEqual([(t["action"], t["variants"]["when"]) for t in found["false_optional"]], [("accept", "card")])
        self.assertEqual([(s["state"], s["variants"]["when"]) for s in found["hidden_deadlocks"]], [("refused", "card & !alarm")])

    def test_every_method_and_engine(self):
        asked = [TURNSTILE, "--ltl", "G F action = pass", "--ctl", "AG (state = open -> AX state = locked)"]
        for flags in (["--method", "family"], ["--method", "refine"], ["--engine", "sat"],
                      *([["--engine", "nusmv"]] if self.has_nusmv() else [])):
            self.assertEqual(counts(self.report(*asked, *flags, status=[1])), {"ltl1": 4, "ctl1": 0}, flags)
        for method in ("abstract", "paper"):
            self.assertEqual(counts(self.report(*asked, "--method", method), "holds")["ctl1"], 5)

    def test_nusmv_runs_the_emitted_files(self):
        if not NUSMV:
            self.skipTest("NuSMV is not on PATH")
        self.report(TURNSTILE, "--ctl", "AG EF state = open", "--emit", self.folder)
        for name in ("composed", "all.may", "all.must"):
            done = subprocess.run([NUSMV, self.folder / f"{name}.smv"], capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)

    def test_with_features_specifications_and_a_feature_model(self):
        retry = self.file("retry.fsmv", "FEATURE Retry CHANGE IF stuck THEN IMPOSE next(state) := locked;\n"
                                        "FEATURE alarm INTRODUCE CTLSPEC NAME rings := EF action = ring")
        specs = self.file("specs.smv", "CTLSPEC NAME returns := AG EF state = locked")
        report = self.report(TURNSTILE, retry, specs)
        self.assertEqual([spec["violated"]["when"] for spec in report["specs"]], ["FALSE", "card & !Retry & !alarm"])
        line = self.file("line.dimacs", "c 1 coin\nc 2 card\nc 3 alarm\np cnf 3 1\n-2 3 0\n")
        self.assertEqual(self.report(TURNSTILE, specs, "--feature-model", line, status=[0])["variants"], "3")

    def test_precedence(self):
        dot = self.file("order.dot", 'digraph { 0 [initial=True] FM="not a and b xor c or d => a <=> b" }')
        truths = [((((not a and b) != c) or d) <= a) == b for a in (0, 1) for b in (0, 1) for c in (0, 1) for d in (0, 1)]
        self.assertEqual(self.report(dot, "--list")["variants"], str(sum(truths)))
        xml = self.file("order.xml", '<t:ts xmlns:t="urn:ts"><t:start>p</t:start><t:states><t:state id="p">'
                                     '<t:transition target="q" fexpression="A || B &amp;&amp; C"/></t:state></t:states></t:ts>')
        self.assertEqual(self.report(xml, "--ctl", "AG state = p")["specs"][0]["violated"]["when"], "C & (A | B)")

    def test_names_that_nusmv_cannot_take(self):
        model = self.file("names.dot", """digraph { X [initial=True]; X -> "a b" -> 7 [label="put(Euro) | ree"]
            7 -> state [label="free | True"] state -> a_b [label="none | True"] }""")
        path = ("state = X_ & AX (action = put_Euro & state = a_b_ & AX (state = 7"
                " & AX (action = free_ & state = state_ & AX action = none_)))")
        self.assertEqual(self.report(model, "--ctl", path)["specs"][0]["holds"]["when"], "ree")

    def test_every_edge_that_is_written_is_a_transition(self):
        for text in ('strict digraph { 0 [initial=True] 0 -> "%a" [label="x | A"] 0 -> "%a" [label="y | B"] }',
                     'digraph { 0 [initial=True] 0 -> "%a" [key=k label="x | A"] 0 -> "%a" [key=k label="y | B"] }'):
            with self.subTest(text):
                report = self.report(self.file("twice.dot", text), "--ctl", "EX state = _a")
                self.assertEqual(report["specs"][0]["holds"]["when"], "A | B")

    def test_a_transition_is_placed_at_its_own_line(self):
        model = self.file("places.dot", 'digraph { s1 [initial=True] # s1 -> s10\n# s1 -> s1\n s1 -> s10 [label="a | False"]\n'
                                        ' s1 -> s1 [label="b | False"] s1 -> s10\n [label="c | False"]\n s1 -> s1 }')
        places = re.findall(r"places.dot:(\d+:\d+): s1 -> \w+ by (\w)", run(model, "--inspect").stdout)
        self.assertEqual(places, [("3:2", "a"), ("4:2", "b"), ("4:31", "c")])

    def test_a_name_that_ends_a_line_is_not_taken_for_one_on_the_next(self):
        model = self.file("ends.dot", 'digraph { a [initial=True]\n a -> b\n b -> a [label="x | A"]\n'
                                      ' c -> a\n a -> a [label="y | False"] }')
        places = re.findall(r"ends.dot:(\d+:\d+): (state b|\w -> \w)", run(model, "--inspect").stdout)
        self.assertEqual(places, [("4:2", "c -> a"), ("5:2", "a -> a"), ("2:7", "state b")])

    def test_bad_input(self):
        edge = 'digraph {{ 0 [initial=True]\n0 -> 1 [label="{}"] }}'.format
        state = "<fts><start>p</start><states><state id='p'>\n{}</state></states></fts>".format
        for text, phrase in [(edge("pay not f"), "no `|`"), (edge("pay | a && b"), "2:24: error: expected an operator"),
                             (edge("pay | true"), "`True` and `False`"), (edge("pay | a => b => c"), "needs brackets"),
                             (edge("pay | "), "expected a feature"), ("digraph { 0 -> 1 }", "no state is initial"),
                             ('digraph { 0 [label="a] }', "never closed"), ("digraph { 0 -- 1 }", "has a direction"),
                             ("digraph { 0 -> 1a }", "1:16: error: a name that starts with a digit"), ("digraph { 0 ->", "ends before"),
                             ("digraph { 0 [a=b\n0 -> 1 }", "2:3: error: DOT does not allow `->`"), ("digraph { /* 0 }", "never closed"),
                             ("digraph {}\ndigraph {}", "only one graph"), ('digraph { FM="a" {FM="b"} }', "given twice"),
                             (state("<transition/>"), "has no `target`"), (state("<transtion target='p'/>"), "did you mean"),
                             (state("<transition target='p' fexpresion='A'/>"), "`fexpression`"),
                             (state("<transition target='p' fexpression='A | B'/>"), "`||`"), (state("<transition"), "well-formed")]:
            with self.subTest(text):
                self.assert_refused([self.file("bad", text)], phrase)
        self.assert_refused([TURNSTILE, TURNSTILE], "only one transition system")
        self.assert_refused([ROOT / "benchmarks/vending.fsmv", "--feature-model", TURNSTILE], "a transition system")


class Slips(Case):
    def vibes(self, target, action):
        return self.file("a.xml", f'<fts><start>a</start><states><state id="a"><transition target="{target}" action="{action}"/></state>'
                                  '<state id="epsilon"><transition target="a" action="go"/></state></states></fts>')

    def test_epsilon_is_no_action(self):
        formula = "AX (action = none & action = epsilon & state = epsilon_ & !stuck & AX action != epsilon)"
        self.report(self.vibes("epsilon", "epsilon"), "--ctl", formula, "--strict", status=[0])

    def test_an_undeclared_state(self):
        report = self.report(self.vibes("epsilom", "go"), "--ctl", "AG !stuck", status=[1])
        self.assertRegex(report["warnings"][0]["message"], "no <state> declares `epsilom`.*did you mean `epsilon`")

    def test_a_misspelt_attribute(self):
        for text, meant in (('1 -> 1 [lable="a | A"]', "label"), ('1 -> 1 [Label="a | A"]', "label"), ('1 -> 1 [xlabel="a | A"]', "label"),
                            ("2 [intial=True]", "initial"), ('fm="A"', "FM")):
            self.assert_refused([self.file("a.dot", f"digraph {{ 1 [initial=True] {text} }}")], f"did you mean `{meant}`")
        self.report(self.file("a.dot", 'digraph { bb="0,0,1,1"; 1 [initial=True] 1 -> 1 [xlabel="note", layer=all] }'), "--ctl",
                    "AG !stuck", status=[0])


if __name__ == "__main__":
    main()
