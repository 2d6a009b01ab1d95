"""The models in tests/models state their own results in comments."""
import csv
import re
from collections import Counter

from support import ROOT, Case, variants_of

MODELS = sorted((ROOT / "tests/models").glob("*.fsmv"))


def stated(model, keyword):
    return re.findall(rf"^-- {keyword} ?(.*)$", model.read_text(), re.MULTILINE)


class ExpectationCase(Case):
    def setUp(self):
        super().setUp()
        self.decided = Counter()

    def valid_variants(self, model, report):
        """A `when` may say anything of the other configurations, and only the CSV file lists the valid ones."""
        features = report["features"]
        if not stated(model, "variants"):
            return variants_of("TRUE", features)
        table = self.folder / "variants.csv"
        self.report(model, "--no-traces", "--csv", table)
        rows = csv.DictReader(table.read_text().splitlines())
        valid = {frozenset(name for name in features if row[name] == "1") for row in rows}
        self.assertEqual(str(len(valid)), report["variants"])
        return valid

    def check_sound(self, spec, violating, valid, features):
        holds, violated, unknown = (variants_of(spec[part]["when"], features) & valid for part in ("holds", "violated", "unknown"))
        self.assertLessEqual(violated, violating, spec["name"])
        self.assertFalse(holds & violating, spec["name"])
        self.assertEqual(holds | violated | unknown, valid, spec["name"])

    def check_model(self, model, *flags, may_be_unknown=False):
        report = self.report(model, *flags)
        features = report["features"]
        violating = dict(line.split(": ") for line in stated(model, "violated"))
        self.assertEqual({s["name"] for s in report["specs"]}, {*violating, *stated(model, "unknown")})
        self.assertEqual([report["variants"]], stated(model, "variants") or [str(2 ** len(features))])
        valid = self.valid_variants(model, report)
        for warning in stated(model, "warning"):
            self.assertTrue(any(w["message"].startswith(warning) for w in report["warnings"]), warning)
        for spec in report["specs"]:
            if spec["name"] not in violating:
                self.assertEqual(spec["unknown"]["count"], report["variants"])
                self.assertTrue(spec["reason"])
                continue
            expected = variants_of(violating[spec["name"]], features)
            if not may_be_unknown:
                self.assertEqual(variants_of(spec["violated"]["when"], features), expected, spec["name"])
                self.assertEqual(spec["unknown"]["count"], "0", spec["name"])
            self.check_sound(spec, expected, valid, features)
            if spec["verdict"] == "violated":
                self.assertTrue(spec["counterexample"]["steps"], spec["name"])
            self.decided.update({part: int(spec[part]["count"]) for part in ("holds", "violated", "unknown")})

    def assert_decided(self, holds, violated):
        """At least these shares of the verdicts since the last call, so that `unknown` everywhere does not pass."""
        self.assertGreaterEqual(self.decided["holds"], holds * self.decided.total(), self.decided)
        self.assertGreaterEqual(self.decided["violated"], violated * self.decided.total(), self.decided)
        self.decided.clear()

    def check_models(self, models, *flags, **options):
        self.assertGreater(len(models), 15)
        for model in models:
            with self.subTest(model.name):
                self.check_model(model, *flags, **options)
