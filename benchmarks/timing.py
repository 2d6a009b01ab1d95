"""Timed runs of fsmv-abstract and of NuSMV, for the benchmark scripts."""
import json
import os
import re
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
BINARY = os.environ.get("FSMV_BINARY", str(ROOT / "build/fsmv-abstract"))
NUSMV = shutil.which(os.environ.get("FSMV_NUSMV", "NuSMV"))
Word = str | Path | int | float


@dataclass
class Timing:
    seconds: float
    output: str
    finished: bool
    megabytes: float

    @property
    def report(self) -> Any:
        return json.loads(self.output)

    def __str__(self) -> str:
        digits = 3 if self.seconds < 0.1 else 2 if self.seconds < 10 else 0
        return f"{'' if self.finished else 'over '}{self.seconds:.{digits}f} s"


def resident_bytes(pid: int) -> int:
    """Of a process and all its descendants."""
    try:
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        children = [child for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()]
    except OSError:
        return 0
    return own + sum(resident_bytes(int(child)) for child in children)


def timed(command: Sequence[Word], limit: float, good_statuses: Sequence[int]) -> Timing:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        ended = threading.Event()
        samples = [0]

        def watch() -> None:
            while not ended.wait(0.02):
                samples.append(resident_bytes(process.pid))
                if time.perf_counter() - start > limit:
                    process.kill()

        threading.Thread(target=watch).start()
        status = process.wait()
        seconds = time.perf_counter() - start
        ended.set()
        output.seek(0)
        errors.seek(0)
        if seconds <= limit and status not in good_statuses:
            raise SystemExit(f"{command} ended with {status}: {errors.read()}")
        return Timing(min(seconds, limit), output.read(), seconds <= limit, max(samples) / 1e6)


def ours(*arguments: Word, limit: float = 600, binary: Word = BINARY) -> Timing:
    timing = timed([binary, *arguments, "--json", "--timeout", limit], limit + 30, (0, 1, 3))
    timing.finished = timing.seconds < limit
    return timing


def median_of(runs: int, *arguments: Word) -> Timing:
    return sorted((ours(*arguments) for _ in range(runs)), key=lambda timing: timing.seconds)[runs // 2]


def nusmv(model: Path, spec: str | None = None, limit: float = 600) -> Timing:
    """NuSMV's bare yes or no for the whole file, on one named CTL specification or on all."""
    command: list[Word] = [str(NUSMV), "-df", "-dynamic", "-dcx"]
    if spec is None:
        return timed([*command, model], limit, [0])
    with tempfile.NamedTemporaryFile("w", suffix=".smv") as copy:
        copy.write(re.sub(rf"^CTLSPEC NAME (?!{spec} ).*\n( .*\n)*", "", model.read_text(), flags=re.MULTILINE))
        copy.flush()
        return timed([*command, copy.name], limit, [0])


def composed(model: Path) -> Path:
    folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    ours(model, "--emit", folder, "--no-check", "--method", "family")
    return folder / "composed.smv"


def saved(name: str, text: str) -> Path:
    path = Path(SCRATCH.name) / name
    path.write_text(text)
    return path


def each(option: str, values: Sequence[str]) -> list[str]:
    return [word for value in values for word in (option, value)]


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


SCRATCH = tempfile.TemporaryDirectory(prefix="fsmv-benchmark-")
