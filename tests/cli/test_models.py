from expectations import MODELS, ExpectationCase
from support import ROOT, main


class Models(ExpectationCase):
    def test_exact_methods(self):
        for method in ("auto", "refine", "family", "enumerate"):
            self.check_models(MODELS, "--method", method)

    def test_one_job_at_a_time(self):
        self.check_models(MODELS, "--jobs", 1)

    def test_abstraction_is_never_wrong_and_decides_much(self):
        self.check_models(MODELS, "--method", "abstract", may_be_unknown=True)
        self.assert_decided(holds=0.19, violated=0.015)
        for model in MODELS:
            with self.subTest(model.name):
                first = self.report(model, "--list")["features"][0]
                self.check_model(model, "--method", "abstract", "--ignore", first, may_be_unknown=True)
        self.assert_decided(holds=0.4, violated=0.2)

    def test_errors(self):
        """Each paragraph in tests/errors is a model, then `>>>` lines with what its error must say."""
        for source in sorted((ROOT / "tests/errors").glob("*.txt")):
            for paragraph in source.read_text().strip().split("\n\n"):
                model, *phrases = paragraph.split("\n>>> ")
                with self.subTest(model):
                    self.assert_refused([self.file("bad.fsmv", model)], "^", *phrases)


if __name__ == "__main__":
    main()
