"""End-to-end checks of ./qorral with real processes. Those that need root are skipped without."""

import json
import os
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
GRAPH = ROOT / "examples/graph100.mc"


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)


def essence(result):
    """A solve's result without the keys that may differ between equal runs."""
    varying = ("seconds", "split", "measured_by")
    if isinstance(result, list):
        return [essence(item) for item in result]
    if isinstance(result, dict):
        return {key: essence(value) for key, value in result.items() if key not in varying}
    return result


def assert_simd(result):
    """The scalar kernel gives right answers too, so only its name shows that it has taken over."""
    assert {kernel.partition("-")[0] for kernel in result["kernels"]} == {"simd"}


def steps(folder):
    history = Path(folder, "history.csv")
    return history.read_text().count("\n") if history.exists() else 0


class Qorral:
    """./qorral with a registry of its own."""

    def __init__(self, folder):
        self.folder = folder
        # Every awkward character here must reach scripts and SLURM as text.
        self.home = folder / "a \"home\" 'with' $(odd) `marks` %j #1;"
        self.env = {name: value for name, value in os.environ.items() if "SLURM" not in name}
        self.env |= {"QORRAL_HOME": str(self.home), "QORRAL": str(ROOT / "qorral")}
        self.prefix = []
        self.started = []

    def start(self, *arguments, prefix=None):
        """A string is split at spaces, and any other argument stays whole."""
        words = [w for a in arguments for w in (a.split() if isinstance(a, str) else [str(a)])]
        log = self.folder / f"stderr-{len(self.started)}.log"
        with log.open("w") as err:
            command = [*(prefix or self.prefix), ROOT / "qorral", *words]
            process = subprocess.Popen(
                command,
                env=self.env,
                cwd=self.folder,
                stdout=subprocess.PIPE,
                stderr=err,
                text=True,
            )
        process.log = log
        self.started.append(process)
        return process

    @staticmethod
    def finish(process, code=0):
        out, _ = process.communicate(timeout=240)
        assert process.returncode == code, process.log.read_text()
        return json.loads(out) if code == 0 else process.log.read_text()

    def __call__(self, *arguments, code=0):
        """The JSON of a command, or with another expected code its standard error."""
        return self.finish(self.start(*arguments, "--json"), code)

    def start_quickly(self):
        """For checks that start many JVMs, whose optimising compilers would take most of the time.

        They then run the scalar kernel.
        """
        self.env["QORRAL_JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"

    def alive(self):
        return [vqpu for vqpu in self("info")["vqpus"] if vqpu["alive"]]

    def close(self):
        for process in self.started:
            process.kill()
            process.wait()
        self("drop --all")


@pytest.fixture
def qorral(tmp_path):
    command = Qorral(tmp_path)
    yield command
    command.close()
