#!/usr/bin/env python3
"""Show what more jobs gain on one hard specification.

Up to the number of cores, the time is measured. Beyond it, the jobs share the cores while a launcher records each
one, and the record is replayed as if each had a core of its own.
"""
import argparse
import os
import shlex
from dataclasses import dataclass

import generate
from timing import Word, median_of, ours, row, saved, table

# A launcher in Python would take longer to start than many jobs take to run. The signal that stops a job reaches its
# whole group, and the launcher must outlive it.
RECORDER = """
export LC_ALL=C
trap : TERM
TIMEFORMAT="$EPOCHREALTIME %R %U %S"
{ time "$@" 2>&3; } 3>&2 2>>"$0"
"""


@dataclass
class Job:
    start: float
    end: float
    cpu: float

    def cpu_until(self, moment: float) -> float:
        return self.cpu * min(1.0, (moment - self.start) / (self.end - self.start))


def replayed(jobs: list[Job]) -> float:
    """Any job may have waited for any other. So each starts once all before it have got as far as they had then."""
    placed: list[tuple[float, Job]] = []
    for job in sorted(jobs, key=lambda each: each.start):
        placed.append((max((start + other.cpu_until(job.start) for start, other in placed), default=0.0), job))
    return max(start + job.cpu for start, job in placed)


def replay(arguments: list[Word], jobs: int) -> tuple[float, int]:
    log = saved(f"jobs{jobs}.log", "")
    timing = ours(*arguments, "--jobs", jobs, "--launcher", shlex.join(["bash", "-c", RECORDER, str(log)]))
    if any(spec["unknown"]["count"] != "0" for spec in timing.report["specs"]):
        raise SystemExit(f"{jobs} jobs left variants unknown")
    lines = [[float(word) for word in line.split()] for line in log.read_text().splitlines() if line[:1].isdigit()]
    recorded = [Job(start, start + max(real, 0.001), user + system) for start, real, user, system in lines]
    # The program's own work between the jobs is in the record, as the progress that they made meanwhile.
    alone = timing.seconds - (max(job.end for job in recorded) - min(job.start for job in recorded))
    return replayed(recorded) + alone, len(recorded)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--floors", type=int, default=16)
    parser.add_argument("--jobs", type=int, nargs="+", default=[1, 2, 16, 64])
    parser.add_argument("--runs", type=int, default=3, help="of which the median counts")
    args = parser.parse_args()
    arguments: list[Word] = [saved("tall.fsmv", generate.elevator(args.floors)), "--spec", "phi1"]
    table(f"Elevator, {args.floors} floors, phi1", "Jobs", "Time", "Launches", "How")
    for jobs in args.jobs:
        if jobs <= len(os.sched_getaffinity(0)):
            timing = median_of(args.runs, *arguments, "--jobs", jobs)
            row(jobs, timing, timing.report["launches"], "measured")
        else:
            seconds, launches = sorted(replay(arguments, jobs) for _ in range(args.runs))[args.runs // 2]
            row(jobs, f"{seconds:.2f} s", launches, "replayed")


if __name__ == "__main__":
    main()
