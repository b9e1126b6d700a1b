"""Runs ./betapoint as a user would, and measures the whole process."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
_scratch = tempfile.TemporaryDirectory(prefix="betapoint-benchmark-")


@dataclass
class Run:
    result: dict
    seconds: float
    cpu_seconds: float
    megabytes: int

    def __getitem__(self, key):
        return self.result[key]


def run(file, *options, java="", prefix=(), command="run"):
    """An inconclusive result counts as a result. Any other ending stops the benchmark."""
    words = [*prefix, ROOT / "betapoint", command, file, "--json", *map(str, options)]
    start = time.perf_counter()
    child = subprocess.Popen(words, env=dict(os.environ, BETAPOINT_JAVA_OPTS=java), stdout=subprocess.PIPE)
    output = child.stdout.read()
    _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in (0, 3):
        sys.exit(f"{file} {options}: exit code {child.returncode}")
    kilobytes = usage.ru_maxrss >> (10 if sys.platform == "darwin" else 0)
    return Run(json.loads(output), seconds, usage.ru_utime + usage.ru_stime, kilobytes >> 10)


def problem(content):
    """A file in a new folder of its own, from a mapping or from YAML text."""
    file = Path(tempfile.mkdtemp(dir=_scratch.name), "problem.yaml")
    file.write_text(content if isinstance(content, str) else json.dumps(content))
    return file


def say(line):
    print(line, flush=True)


def main(parts):
    """Runs the parts that the command line names, or else all."""
    names = sys.argv[1:] or parts
    if not set(names) <= set(parts):
        sys.exit(f"usage: {Path(sys.argv[0]).name} [{' | '.join(parts)}]...")
    # This first run builds the product and writes the class archive, so that neither is timed.
    run(EXAMPLES / "cantilever.yaml", "--method", "dr-sospa")
    for name in names:
        say(f"\n# {name} (load {os.getloadavg()[0]:.1f})")
        parts[name]()
