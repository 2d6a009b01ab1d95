"""The models in tests/models state their own results in comments."""
import re

from support import ROOT, Case, variants_of

MODELS = sorted((ROOT / "tests/models").glob("*.fsmv"))


def stated(model, keyword):
    return re.findall(rf"^-- {keyword} ?(.*)$", model.read_text(), re.MULTILINE)


class ExpectationCase(Case):
    def check_model(self, model, *flags, may_be_unknown=False):
        report = self.report(model, *flags)
        features = report["features"]
        violating = dict(line.split(": ") for line in stated(model, "violated"))
        self.assertEqual({s["name"] for s in report["specs"]}, {*violating, *stated(model, "unknown")})
        self.assertEqual([report["variants"]], stated(model, "variants") or [str(2 ** len(features))])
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
            elif not stated(model, "variants"):
                self.assertLessEqual(variants_of(spec["violated"]["when"], features), expected, spec["name"])
                self.assertFalse(variants_of(spec["holds"]["when"], features) & expected, spec["name"])
            if spec["verdict"] == "violated":
                self.assertTrue(spec["counterexample"]["steps"], spec["name"])

    def check_models(self, models, *flags, **options):
        self.assertGreater(len(models), 15)
        for model in models:
            with self.subTest(model.name):
                self.check_model(model, *flags, **options)
