"""The commands in the manual do what it says."""
import os
import re
import shlex
import subprocess
from pathlib import Path

from support import BINARY, ELEVATOR, ROOT, Case, main, run

# Any command that fails ends the example, except that the program's exit code must be the one that its report calls for.
CHECKED = """set -eo pipefail
fsmv-abstract() {
  local report status=0 expected=0
  report=$(command fsmv-abstract "$@") || status=$?
  echo "$report"
  [[ $report != *"unknown for"* ]] || expected=3
  [[ ( $report != *VIOLATED* && $report != *'"verdict": "violated"'* ) || $report == *"No violation is new"* ]] || expected=1
  [[ $status == "$expected" ]] || { echo "exit code $status, not $expected" >&2; exit 1; }
}
"""


class Docs(Case):
    def follow(self, page, folder, least=5):
        """Runs each `sh` block that a plain block follows; that block has lines of its output, in order."""
        examples = re.findall(r"```sh\n((?:(?!```).)*)```\n\n```\n(.*?)```", page.read_text(), re.DOTALL)
        self.assertGreaterEqual(len(examples), least)
        environment = {**os.environ, "PATH": f"{Path(BINARY).parent}:{os.environ['PATH']}"}
        for commands, shown in examples:
            done = subprocess.run(["bash", "-c", CHECKED + commands], cwd=folder, env=environment, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, f"{commands}\n{done.stdout}{done.stderr}")
            printed = iter(done.stdout.splitlines())
            for line in shown.splitlines():
                self.assertIn(line, printed, f"{commands}\n{done.stdout}{done.stderr}")

    def test_tutorial(self):
        self.follow(ROOT / "docs/tutorial.md", self.folder)

    def test_recipes(self):
        self.follow(ROOT / "docs/recipes.md", self.folder, 6)

    def test_choices(self):
        self.follow(ROOT / "docs/choices.md", self.folder, 3)

    def test_the_first_example(self):
        printed = iter(run(ELEVATOR, "--spec", "phi4").stdout.splitlines())
        for line in (ROOT / "README.md").read_text().split("```")[3].strip().splitlines():
            if not line.endswith("..."):
                self.assertIn(line, printed)

    def test_differences_from_the_paper(self):
        self.follow(ROOT / "docs/paper.md", ROOT)

    def test_the_plans_of_the_paper(self):
        rows = [line.split(" | ") for line in (ROOT / "docs/paper.md").read_text().splitlines() if line.startswith("| phi")]
        self.assertEqual(len(rows), 5)
        for name, plan, _, *cells in rows:
            options = [ELEVATOR, "--spec", name[2:], *shlex.split("".join(re.findall("`(.*)`", plan))), "--no-traces"]
            for method, said in {"paper": cells[0], "abstract": cells[1], "refine": cells[1] + cells[2]}.items():
                spec = self.report(*options, "--method", method)["specs"][0]
                self.assertEqual([int(spec[part]["count"]) for part in ("holds", "violated")],
                                 [sum(map(int, re.findall(r"(\d+) " + verb, said))) for verb in ("hold", "violate")], (name, method))

    def test_inspecting_and_transition_systems(self):
        self.follow(ROOT / "docs/inspecting.md", ROOT, 3)
        self.follow(ROOT / "docs/transition-systems.md", ROOT, 2)

    def test_the_models_in_the_help_and_the_man_page(self):
        for text in (run("--help").stdout, (ROOT / "packaging/fsmv-abstract.1").read_text().replace("\\", "")):
            model = re.search(r"MODULE main.*?FALSE;", text, re.DOTALL)[0]
            self.assertEqual(self.report("-", input=model)["specs"][0]["violated"]["when"], "!FireExit")

    def test_links(self):
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target in re.findall(r"\]\((?!https:|#)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")


if __name__ == "__main__":
    main()
