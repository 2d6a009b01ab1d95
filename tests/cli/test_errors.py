"""Errors as JSON, the places of specifications, and files of the wrong kind."""
import json

from support import VENDING, Case, main, run


class Errors(Case):
    def errors(self, *arguments):
        done = run(*arguments, "--json")
        self.assertEqual(done.returncode, 2)
        self.assertIn("error: ", done.stderr)
        report = json.loads(done.stdout)
        self.assertEqual(report["format"], 1)
        return [(error["file"], error["line"], error["column"], error["message"]) for error in report["errors"]]

    def test_bad_input_as_json(self):
        model = self.file("bad.smv", "MODULE main\nSPEC  missing")
        self.assertEqual(self.errors(model), [(str(model), 2, 7, "`missing` is not declared")])
        self.assertEqual(self.errors(VENDING, "--spek", "1"), [(None, None, None, "there is no option `--spek`")])

    def test_a_specification_has_the_line_of_its_keyword(self):
        model = self.file("model.smv", "MODULE main VAR x : boolean;\n\nSPEC -- why\n  x\n#line 90 \"other.smv\"\nLTLSPEC\nx")
        for flags in ([], ["--list"]):
            specs = self.report(model, "--spec", 1, "--spec", 2, "--ctl", "x", *flags)["specs"]
            self.assertEqual([(spec.get("file"), spec.get("line")) for spec in specs], [(str(model), 3), ("other.smv", 90), (None, None)])

    def test_files_of_the_wrong_kind(self):
        as_feature_model = {"chosen.xml": ('<configuration><feature manual="selected" name="Tea"/></configuration>', "is a configuration"),
                            "chosen.config": ("Tea\nFree\n", "is a configuration"), "kernel": ("CONFIG_TEA=y\n", "is a configuration"),
                            "splot.xml": ("<feature_model><feature_tree>\n:r Root\n</feature_tree></feature_model>", "is an SXFM"),
                            "more.fsmv": ("FEATURE A\n", "is a behavioural model")}
        for name, (text, phrase) in as_feature_model.items():
            with self.subTest(name):
                self.assert_refused([VENDING, "--feature-model", self.file(name, text)], phrase)
        as_model = {"a.xml": ("<featureModel><struct/></featureModel>", "FeatureIDE"), "a.cnf": ("p cnf 0 0", "DIMACS"),
                    "a.txt": ("root A", "TVL")}
        for name, (text, format_name) in as_model.items():
            with self.subTest(name):
                self.assert_refused([VENDING, self.file(name, text)], f"this is a {format_name} feature model", "--feature-model")


if __name__ == "__main__":
    main()
