"""The HTML report, as headless Chromium renders it."""
import os
import re
import shutil
import subprocess

from support import ELEVATOR, VENDING, Case, main, run

CHROMIUM = shutil.which("chromium")


class Html(Case):
    def browse(self, *flags, page="report.html"):
        command = [CHROMIUM, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                   "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
                   f"--user-data-dir={self.folder / 'profile'}", *(["--no-sandbox"] if os.geteuid() == 0 else []), *flags]
        return subprocess.run([*command, (self.folder / page).as_uri()], capture_output=True, text=True, timeout=300).stdout

    def test_the_page_has_every_part_and_prints(self):
        run(ELEVATOR, "--html", self.folder / "report.html")
        page = self.browse("--dump-dom")
        self.assertEqual(page.count('class="division'), 5)
        self.assertEqual(page.count('class="influence"'), 3)
        for phrase in ("384 variants: OpenIfIdle | Overload", "no Shuttle", "\u2717 violated", "by Antiprank", "How it was checked"):
            self.assertIn(phrase, page)
        self.assertIsNone(re.search(r'<script|<link|<img|src=|href="[^#]|url\(', page))
        self.browse(f"--print-to-pdf={self.folder / 'report.pdf'}")
        self.assertGreater((self.folder / "report.pdf").stat().st_size, 20000)

    def test_the_page_fits_a_phone_and_a_desk(self):
        long_name = "a_specification_with_a_long_name" * 2
        more = self.file("more.smv", f"CTLSPEC NAME {long_name} := AG lift.floor < 5")
        run(ELEVATOR, more, "--inspect", "--witness", "--html", self.folder / "report.html")
        # A window cannot be as narrow as a phone, but a frame can.
        measure = ("const page = this.contentDocument.documentElement, leaves = [...page.querySelectorAll('.leaf')];"
                   "const edge = Math.max(page.scrollWidth, ...leaves.map(leaf => leaf.getBoundingClientRect().right));"
                   "this.title = 'spills ' + Math.ceil(edge - page.clientWidth)")
        self.file("frames.html", "".join(f'<iframe src="report.html" width="{width}" onload="{measure}"></iframe>'
                                         for width in (390, 1280)))
        frames = self.browse("--dump-dom", "--allow-file-access-from-files", page="frames.html")
        self.assertEqual(re.findall(r'title="spills (\d+)"', frames), ["0", "0"])

    def test_only_the_features_that_matter_are_listed(self):
        run(ELEVATOR, "--spec", "phi4", "--no-traces", "--html", self.folder / "report.html")
        table = re.search(r'class="influence".*?<tbody>(.*?)</tbody>', self.browse("--dump-dom"))[1]
        self.assertEqual(sorted(re.findall(r"<th>(.*?)</th>", table)), ["OpenIfIdle", "Overload"])

    def test_the_users_text_stays_text(self):
        text = VENDING.read_text().replace("NAME phi1", 'NAME "<b id=name>"').replace("soda", '"<b id=value>"')
        names = self.file("names.dimacs", "c 1 <b id=feature>\nc 2 Cancel\np cnf 2 1\n1 -2 0\n")
        run(self.file("<b id=file>.fsmv", text), "--feature-model", names, "--html", self.folder / "report.html")
        page = self.browse("--dump-dom")
        self.assertNotIn("<b id=", page)
        for place in ("name", "value", "feature", "file"):
            self.assertIn(f"&lt;b id={place}&gt;", page)


if __name__ == "__main__":
    main(CHROMIUM, "chromium is not on PATH")
