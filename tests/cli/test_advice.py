"""What a report suggests about a violation."""
from support import ROOT, Case, counts, main, run

MODEL = """MODULE main PARAMETER N : 0..5;
VAR n : 0..5; ASSIGN init(n) := 0; next(n) := n < N ? n + 1 : n;
SPEC NAME mixed := !(f.fAir & (f.fbike | !f.fCar))
SPEC NAME bounded := AG (f.fCar -> n < 4)
FEATURE Air FEATURE bike FEATURE Car
"""
FEATURE_MODELS = {
    "uvl": "features\n  Root\n    optional\n      Air\n      bike\n      Car\n      Integer N\nconstraints\n  {}\n",
    "tvl": "root Root {{ group allOf {{ opt Air, opt bike, opt Car }} {} }}",
    "dimacs": "c 1 CONFIG_Car\nc 2 CONFIG_AIR\nc 3 CONFIG_bike\np cnf 3 {count}\n{}\n",
    "featureide": '<featureModel><struct><and name="Root"><feature name="Air"/><feature name="bike"/><feature name="Car"/></and>'
                  "</struct><constraints>{}</constraints></featureModel>",
}


class Advice(Case):
    def assert_excludes(self, arguments_with, expected_format):
        """`arguments_with` gives the command line with a constraint pasted in."""
        before = self.report(*arguments_with(""), status=[1])
        constraint = before["specs"][0]["excluding_constraint"]
        self.assertEqual(constraint["format"], expected_format)
        after = self.report(*arguments_with(constraint["text"]), status=[0])
        self.assertEqual(counts(after, "holds"), counts(before, "holds"))

    def with_feature_model(self, kind, spec):
        return lambda text: [self.file("model.fsmv", MODEL), "--spec", spec, "--feature-model",
                             self.file("line", FEATURE_MODELS[kind].format(text, count=text.split().count("0")))]

    def test_the_constraint_can_be_pasted_into_each_format(self):
        for kind in FEATURE_MODELS:
            with self.subTest(kind):
                self.assert_excludes(self.with_feature_model(kind, "mixed"), kind)
        self.assert_excludes(self.with_feature_model("uvl", "bounded"), "uvl")

    def test_it_is_for_the_model_where_no_feature_model_can_say_it(self):
        for spec in ("mixed", "bounded"):
            self.assert_excludes(lambda text: [self.file("model.fsmv", MODEL.replace("SPEC", text + " SPEC", 1)), "--spec", spec],
                                 "nusmv")
        spec = self.report(*self.with_feature_model("tvl", "bounded")(""))["specs"][0]
        self.assertEqual(spec["excluding_constraint"]["format"], "nusmv")

    def test_a_transition_system_has_its_own_feature_model(self):
        dot = (ROOT / "benchmarks/turnstile.dot").read_text()
        self.assert_excludes(lambda text: [self.file("line.dot", dot.replace('FM="', f'FM="{text or True} and ')), "--ctl", "AG !stuck"],
                             "fts4vmc")

    def test_there_is_none_if_all_variants_violate(self):
        self.assertNotIn("excluding_constraint", self.report(self.file("model.fsmv", MODEL), "--ctl", "FALSE")["specs"][0])

    def test_it_says_when_there_are_more_interactions(self):
        for pairs, has_more in ((5, False), (6, True)):
            clashes = " | ".join(f"f.fA{i} & f.fB{i}" for i in range(pairs))
            features = " ".join(f"FEATURE A{i} FEATURE B{i}" for i in range(pairs))
            model = self.file("pairs.fsmv", f"MODULE main SPEC !({clashes}) {features}")
            spec = self.report(model)["specs"][0]
            self.assertEqual((len(spec["interactions"]), spec["more_interactions"]), (5, has_more))
            self.assertEqual("there are more interactions" in run(model).stdout, has_more)


if __name__ == "__main__":
    main()
