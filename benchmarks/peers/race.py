"""Qorral beside its peers on one core, from parameter vectors to all correlators."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterable
from typing import Any

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import racers

EVALUATIONS = [
    {"variables": 40, "k": 2},
    {"variables": 200, "k": 3, "layers": 32},
    {"variables": 300, "k": 4},
    {"variables": 300, "k": 3},
    {"variables": 300, "k": 2},
    {"variables": 576, "k": 2},
]
GRADIENTS = [{"variables": 300, "k": 4}, {"variables": 800, "k": 5}]
ROUNDS = 5


class Qorral:
    """The Java side, which answers a line of JSON with another."""

    def __init__(self, command: list[str]) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True)

    def __call__(self, **request: Any) -> Any:
        assert self.process.stdin and self.process.stdout
        print(json.dumps(request), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())


def race(qorral: Qorral, shape: dict[str, int], work: str, peers: str) -> None:
    if work == "mixed":
        # A gradient in a JVM that has run in single precision.
        qorral(**EVALUATIONS[-2], work="single")
    ours = qorral(**shape, work="gradient" if work == "mixed" else work)
    qubits = ours["qubits"]
    angles = np.array(ours["angles"]).reshape(ours["members"], -1)
    expected = np.array(ours["values"]).reshape(ours["members"], -1)
    gates = [(axis, tuple(wires)) for axis, wires in ours["gates"]]
    case = racers.Case(qubits, gates, ours["masks"], angles)
    makers = {
        "double": [racers.qulacs_racers, racers.aer_racers, racers.lightning_racers],
        "single": [racers.qsim_racers],
        "gradient": [racers.gradient_racers],
        "mixed": [racers.gradient_racers],
    }[work]
    entrants = [one for maker in makers for one in maker(case) if re.search(peers, one[0])]
    if not entrants:
        return
    own, alone, whole = np.inf, dict[str, list[float]](), dict[str, list[float]]()
    for _ in range(ROUNDS if qubits < 20 else 2):
        own = min(own, qorral(work="time")["seconds"])
        for name, racer in entrants:
            start = time.perf_counter()
            rows, seconds = racer()
            whole.setdefault(name, []).append((time.perf_counter() - start) / len(angles))
            alone.setdefault(name, []).append(seconds / len(angles))
            error = np.abs(np.array(rows) - expected).max()
            if not error < (1e-5 if work == "single" else 1e-10):
                sys.exit(f"{name} differs from Qorral by {error} on {qubits} qubits")
    times = ", ".join(f"{name} {micro(alone[name])} ({micro(whole[name])})" for name in alone)
    ratio = min(map(min, alone.values())) / own
    # A rotation takes one multiply-add for each real number of the state.
    rate = (len(gates) - qubits) * 2 ** (qubits + 1) / own
    share = f"{rate / qorral(work='peak')['rate']:.0%}" if work == "double" and qubits < 12 else ""
    cells = [f"{qubits}, {len(case.gates)}", work, micro([own]), times, f"{ratio:.1f}", share]
    print("| " + " | ".join(cells) + " |", flush=True)


def micro(seconds: Iterable[float]) -> str:
    return f"{float(f'{1e6 * min(seconds):.3g}'):g}"


def main() -> None:
    """Takes the rows, a pattern for the peers' names, and the command that starts the Java side.

    The rows are the most qubits, or a pattern for names such as double-15 and gradient-9.
    """
    rows, peers, *command = sys.argv[1:]
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print("| Qubits, rotations | Work | Qorral, µs | Peers alone (with Python) | Ratio | Of peak |")
    print("|---|---|---|---|---|---|", flush=True)
    kinds = {
        "double": EVALUATIONS,
        "single": EVALUATIONS[-2:],
        "gradient": GRADIENTS,
        "mixed": GRADIENTS[:1],
    }
    for work, shapes in kinds.items():
        # A JVM for each kind of work, as a vQPU has one precision.
        qorral = Qorral(command)
        for shape in shapes:
            qubits = qorral(**shape, work="size")["qubits"]
            if qubits <= int(rows) if rows.isdigit() else re.search(rows, f"{work}-{qubits}"):
                race(qorral, shape, work, peers)
        qorral.process.communicate()


if __name__ == "__main__":
    main()
