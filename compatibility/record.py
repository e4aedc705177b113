"""Records what a release does, for the cli module's tests of earlier releases.

    python3 compatibility/record.py LAUNCHER cli/src/test/resources/releases/VERSION

Every result comes from the scalar kernel, whose rounding does not depend on the vector width.
"""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
ANY = "*"
# Times, versions and sentences may differ. Their keys must stay.
VARYING = re.compile(r"second|^(time|version|findings|report|files|verdict|source)$")

SCALAR = "--backend scalar --json"
GRAPH = "examples/graph20.mc"
SOLVE = f"solve {GRAPH} --seed 1 {SCALAR}"
NOISY = "--device sherbrooke --ansatz line"
SHORT = f"--popsize 1 --generations 3 --no-polish {SCALAR}"
BEST = f"--seed 2 --preset best --restarts 2 --steps 4 {SCALAR}"
STUDY = f"{GRAPH} --runs 2 --out OUT"
RUN = f"--seed 3 --shots 50 {SCALAR}"

SEEDS = {
    "maxcut": f"solve examples/weighted.csv --seed 2 {SHORT}",
    "bpp": f"solve examples/items6.bpp --seed 2 {SHORT}",
    "tsp": f"solve examples/cities6.tsp --seed 2 {SHORT}",
    "qubo": f"solve {GRAPH} --problem qubo --maximize --seed 2 {SHORT}",
    "ising": f"solve {GRAPH} --problem ising --minimize --seed 2 {SHORT}",
    "best maxcut": f"solve {GRAPH} {BEST}",
    "best bpp": f"solve examples/items6.bpp {BEST}",
    "best tsp": f"solve examples/cities6.tsp {BEST}",
    "best ising": f"solve {GRAPH} --problem ising --minimize {BEST}",
    "de and polish": f"{SOLVE} --generations 3 --out OUT",
    "ilshade": f"{SOLVE} --optimizer ilshade --steps 4",
    "adam": f"{SOLVE} --optimizer adam --steps 6 --restarts 2 --rounds 2 --alpha-schedule rising",
    "spsa": f"{SOLVE} --optimizer spsa --steps 10 --restarts 2 --shots 100 --keep-best",
    "lbfgs": f"{SOLVE} --optimizer lbfgs --steps 6",
    "iterative alpha": f"{SOLVE} --optimizer lbfgs --steps 2 --alpha-schedule iterative",
    "warm start": f"{SOLVE} --optimizer adam --steps 2 --restarts 1 --warm-start classical",
    "runs": f"{SOLVE} {SHORT} --runs 2",
    "basis split": f"{SOLVE} {SHORT} --shots 100 --split basis",
    "shots split": f"{SOLVE} {SHORT} --shots 101 --split shots --vqpus 2",
    "mps": f"{SOLVE} {SHORT} --method mps --max-bond 2",
    "density": f"{SOLVE} {SHORT} {NOISY} --method density --shots 100 --mitigate",
    "trajectories": f"{SOLVE} {SHORT} {NOISY} --method trajectories --trajectories 9 --shots 90",
    "run": f"run examples/ghz.qasm {RUN}",
    "run on a device": f"run examples/ghz.qasm --device sherbrooke {RUN}",
    "run with branches": f"run examples/teleport.qasm --param theta=1.1 {RUN}",
    "run exactly": f"run examples/ghz.qasm --exact --seed 3 {SCALAR}",
    "inspect": "inspect examples/cities6.tsp --json",
    "transpile": f"transpile {GRAPH} --json",
    "device": "device sherbrooke --json",
    "depth study": f"study depth {GRAPH} -k 3 --out OUT --json",
}

# For these, only the keys and columns are recorded.
KEYS = {
    "doctor": ["doctor --json"],
    "family": ["raise -n 1 --local --json", "info --json", "drop --all --json"],
    "runtime study": [f"study runtime {GRAPH} --shots 100 --seconds 0.1 --out OUT {SHORT}"],
    "scaling study": [f"study scaling {STUDY} --vqpus 1 --split basis --seconds 0.1 {SCALAR}"],
}

# Each solve is stopped in the phase named first.
STOPPED = {
    "de": ("de", f"{SOLVE} --popsize 1 --generations 30 --no-polish --runs 2"),
    "polish": ("polish", f"{SOLVE} --popsize 1 --generations 2"),
    "ilshade": ("ilshade", f"{SOLVE} --optimizer ilshade --steps 20"),
    "adam": ("adam", f"{SOLVE} --preset best --restarts 2 --steps 60"),
    "spsa": ("spsa", f"{SOLVE} --optimizer spsa --restarts 2 --steps 60 --shots 100"),
    "lbfgs": ("lbfgs", f"{SOLVE} --optimizer lbfgs --steps 60"),
    "warm-start": ("warm-start", f"{SOLVE} --optimizer lbfgs --steps 3 --warm-start classical"),
    "iterative": ("lbfgs-2", f"{SOLVE} --optimizer lbfgs --steps 20 --alpha-schedule iterative"),
    "noisy": ("de", f"{SOLVE} {NOISY} --shots 100 --popsize 1 --generations 12"),
    "shots-split": ("de", f"{SOLVE} --shots 101 --split shots --popsize 1 --generations 30"),
}

STUDIES = {
    "benchmark": f"study benchmark {STUDY} -k 3 {SHORT}",
    "sweep": f"study sweep {STUDY} --alpha 5,20 --beta 0.4 {SHORT}",
    "noise": f"study noise {STUDY} --noise-scale 2 --ansatz line {SHORT}",
    "shots": f"study shots {STUDY} -k 2,3 --shots 1e2,1e4 --ansatz line {SCALAR}",
}


def masked(value: Any, keys_only: bool = False) -> Any:
    if isinstance(value, dict):
        return {k: ANY if VARYING.search(k) else masked(v, keys_only) for k, v in value.items()}
    if isinstance(value, list) and (not keys_only or any(isinstance(v, dict) for v in value)):
        return [masked(v, keys_only) for v in value]
    return ANY if keys_only else value


class Release:
    """A launcher, with a registry and a working folder of its own."""

    def __init__(self, launcher: Path, scratch: Path) -> None:
        self.launcher = launcher
        self.out = scratch / "out"
        self.env = os.environ | {
            "QORRAL_HOME": str(scratch / "home"),
            # The optimising compiler does not pay in commands this short.
            "QORRAL_JAVA_OPTS": "-XX:TieredStopAtLevel=1",
        }

    def start(self, command: str) -> subprocess.Popen[bytes]:
        words = [word.replace("OUT", str(self.out)) for word in command.split()]
        return subprocess.Popen(
            [str(self.launcher), *words], cwd=ROOT, env=self.env, stdout=subprocess.PIPE
        )

    def __call__(self, command: str) -> str:
        process = self.start(command)
        out, _ = process.communicate()
        if process.returncode != 0:
            sys.exit(f"'{command}' failed")
        return out.decode()

    def clear(self) -> None:
        shutil.rmtree(self.out, ignore_errors=True)

    def case(self, name: str, commands: list[str], keys_only: bool = False) -> dict[str, Any]:
        """What the commands print, and what they leave in a new folder."""
        self.clear()
        printed = [masked(json.loads(self(command)), keys_only) for command in commands]
        files: dict[str, Any] = {}
        for file in sorted(self.out.glob("*.csv")):
            header, *rows = csv.reader(file.read_text().splitlines())
            # A run's last steps depend on all before them.
            rows = rows[-3:] if file.name == "history.csv" else rows
            columns = {column: [row[i] for row in rows] for i, column in enumerate(header)}
            files[file.name] = masked(columns, keys_only)
        for file in self.out.glob("parameters.json"):
            files[file.name] = json.loads(file.read_text())
        return {"name": name, "commands": commands, "printed": printed, "files": files}

    def is_in(self, run: str, phase: str) -> bool:
        """Only after a few steps does an optimiser have a memory that a checkpoint could lose."""
        history = self.out / "history.csv"
        rows = history.read_text().splitlines()[-6:] if history.exists() else []
        return len(rows) == 6 and all(row.startswith(f"{run},{phase},") for row in rows)

    def stop_in(self, phase: str, command: str) -> None:
        """Leaves the folder of a solve that SIGTERM ended within the phase."""
        run = "2" if "--runs 2" in command else "1"
        for _ in range(10):
            self.clear()
            process = self.start(f"{command} --checkpoint-every 0.001")
            while process.poll() is None and not self.is_in(run, phase):
                time.sleep(0.001)
            process.terminate()
            process.communicate()
            if process.returncode == 1 and self.is_in(run, phase):
                return
        sys.exit(f"'{command}' could not be stopped in {phase}")

    def flags(self, command: str = "") -> Iterator[dict[str, Any]]:
        options, _, commands = self(f"{command} --help").partition("\nCommands:\n")
        names = re.findall(r"^ {2,6}(-[^\s,]+(?:, -[^\s,]+)*)", options, re.MULTILINE)
        flags = [re.sub("=.*", "", flag) for name in names for flag in name.split(", ")]
        yield {"name": command.strip(), "flags": flags}
        for child in re.findall(r"^  (\w+)", commands, re.MULTILINE):
            yield from self.flags(f"{command} {child}")


def seeds(release: Release) -> Iterator[dict[str, Any]]:
    for name, command in SEEDS.items():
        yield release.case(name, [command])
    for name, commands in KEYS.items():
        yield release.case(name, commands, keys_only=True)


def runs(release: Release, target: Path) -> Iterator[dict[str, Any]]:
    for name, (phase, solve) in STOPPED.items():
        command = f"{solve} --out OUT --resume"
        yield release.case(name, [command])
        release.stop_in(phase, command)
        shutil.copytree(release.out, target / name)
    solve = f"{SOLVE} {SHORT} --out OUT"
    release.clear()
    release(solve)
    shutil.copytree(release.out, target / "finished")
    counts = Path(target, "finished/counts.json")
    counts.write_text(json.dumps({f"{i:05b}": 1 + i * i % 11 for i in range(32)}) + "\n")
    yield release.case(
        "finished",
        [
            f"{solve} --resume",
            f"eval {GRAPH} --seed 1 --params OUT/parameters.json {SCALAR}",
            "export OUT --json",
            f"decode {GRAPH} --run OUT --counts {counts} {counts} {counts} --json",
            "report OUT --json",
        ],
    )


def studies(release: Release, target: Path) -> Iterator[dict[str, Any]]:
    for name, command in STUDIES.items():
        yield release.case(name, [command])
        release.clear()
        release(f"{command} --shard 0/2")
        shutil.copytree(release.out, target / name)


def main() -> None:
    launcher, target = (Path(argument).resolve() for argument in sys.argv[1:])
    target.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch:
        release = Release(launcher, Path(scratch))
        for name, cases in {
            "runs": runs(release, target / "runs"),
            "studies": studies(release, target / "studies"),
            "seeds": seeds(release),
            "flags": release.flags(),
        }.items():
            text = "".join(json.dumps(case, separators=(",", ":")) + "\n" for case in cases)
            text = text.replace(str(target / "runs/finished"), "OUT")
            Path(target, f"{name}.jsonl").write_text(text)


if __name__ == "__main__":
    main()
