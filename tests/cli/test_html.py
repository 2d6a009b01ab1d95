"""The HTML report, as headless Chromium renders it."""
import os
import re
import shutil
import subprocess

from support import ELEVATOR, VENDING, Case, main, run

CHROMIUM = shutil.which("chromium")


class Html(Case):
    def browse(self, *flags):
        command = [CHROMIUM, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                   "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
                   f"--user-data-dir={self.folder / 'profile'}", *(["--no-sandbox"] if os.geteuid() == 0 else []), *flags]
        return subprocess.run([*command, (self.folder / "report.html").as_uri()], capture_output=True, text=True, timeout=300).stdout

    def test_the_page_has_every_part_and_prints(self):
        run(ELEVATOR, "--html", self.folder / "report.html")
        page = self.browse("--dump-dom")
        self.assertEqual(page.count('class="division"'), 5)
        self.assertEqual(page.count('class="influence"'), 3)
        for phrase in ("384 variants: OpenIfIdle | Overload", "no Shuttle", "\u2717 violated", "by Antiprank", "How it was checked"):
            self.assertIn(phrase, page)
        self.assertIsNone(re.search(r'<script|<link|<img|src=|href="[^#]|url\(', page))
        self.browse(f"--print-to-pdf={self.folder / 'report.pdf'}")
        self.assertGreater((self.folder / "report.pdf").stat().st_size, 20000)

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
