"""The e-mail example has the interactions that it was written to show."""
from support import ROOT, Case, main, variants_of

EMAIL = ROOT / "benchmarks/email.fsmv"
VIOLATED = {
    "settles": "Forward & AutoRespond",
    "readable": "Encrypt & !Decrypt",
    "private": "Encrypt & (Forward | AutoRespond | AddressBook)",
    "authentic": "Sign & Verify & Forward",
    "recognised": "Encrypt & Sign & Verify",
}


class Email(Case):
    def assert_violated_within(self, valid, report):
        self.assertEqual([spec["name"] for spec in report["specs"]], list(VIOLATED))
        for spec in report["specs"]:
            found, expected = (variants_of(f"({when}) & ({valid})", report["features"])
                               for when in (spec["violated"]["when"], VIOLATED[spec["name"]]))
            self.assertEqual(found, expected, spec["name"])
            self.assertEqual(int(spec["violated"]["count"]), len(expected))

    def test_all_combinations(self):
        report = self.report(EMAIL)
        self.assert_violated_within("TRUE", report)
        self.assertEqual(report["warnings"], [])

    def test_the_products_that_are_sold(self):
        report = self.report(EMAIL, "--feature-model", EMAIL.with_suffix(".uvl"))
        self.assert_violated_within("Email & (Encrypt & Decrypt | !Encrypt & !Decrypt) & (Sign | !Verify)", report)


if __name__ == "__main__":
    main()
