"""Real output keeps to docs/report.schema.json, and has no field that it lacks."""
import json

from expectations import MODELS
from support import ELEVATOR, ROOT, VENDING, Case, generated, main, run

try:
    import jsonschema
except ImportError:
    jsonschema = None


def closed(schema):
    """The published schema allows for the fields of later releases."""
    if isinstance(schema, list):
        return [closed(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    return {key: closed(part) for key, part in schema.items()} | ({"additionalProperties": False} if "properties" in schema else {})


class Schema(Case):
    def setUp(self):
        super().setUp()
        schema = json.loads((ROOT / "docs/report.schema.json").read_text())
        jsonschema.Draft202012Validator.check_schema(schema)
        self.validator = jsonschema.Draft202012Validator(closed(schema))

    def test_all_kinds_of_output(self):
        baseline = self.file("known.json", run(VENDING, "--json").stdout)
        runs = [[model, "--inspect", "--witness"] for model in [*MODELS, ELEVATOR, ROOT / "benchmarks/turnstile.dot"]]
        runs += [[VENDING, *options] for options in (["--list"], ["--method", "paper"], ["--baseline", baseline], ["--launcher", "false"],
                                                     ["--spec", "phi9"], ["--ctl", "AG ("], ["--no-traces"], ["--simulate", 3])]
        runs += [[self.file("sums.fsmv", generated("synthetic", 20)), "--spec", "bounded"],
                 [self.file("range.smv", "MODULE main PARAMETER N : 0..3; SPEC N < 2")]]
        delay = ["--compute", "MAX [state = start, state = paid]"]
        delays = self.file("delays.json", run(VENDING, *delay, "--json").stdout.replace('"value": "1"', '"value": "7"'))
        runs += [[VENDING, *delay], [VENDING, *delay, "--baseline", delays],
                 [VENDING, "--baseline", self.file("part.json", run(VENDING, "--variant", "", "--json").stdout)],
                 [VENDING, "--cut-sets", "Free,Tea", "--minimize", "count(Cancel)", "--ctl", "EF state = paid | f.fCancel"],
                 ["--config", self.file("fsmv.toml", f'models = ["{VENDING}"]'), "--configuration", self.file("a.config", "Tea Milk")]]
        for arguments in runs:
            with self.subTest(arguments):
                self.validator.validate(self.report(*arguments, status=range(5)))

    def test_it_can_fail(self):
        report = self.report(VENDING)
        report["specs"][0]["violated"]["count"] = 4
        self.assertFalse(self.validator.is_valid(report))
        self.assertFalse(self.validator.is_valid(self.report(VENDING) | {"more": 1}))


if __name__ == "__main__":
    main(jsonschema, "Python has no jsonschema")
