"""Compares the final losses of Qorral's differential evolution with SciPy's, over 20 seeds.

The loss is written again here in NumPy, for connected graphs with unit weights, and checked
against Qorral's at the start. Exits with 1 if either of two tests tells the two apart.
"""

import itertools
import json
import sys
import tempfile
from functools import reduce
from pathlib import Path
from typing import Any

import numpy as np
from launcher import qorral
from numpy.typing import NDArray
from ring import ring_rotations
from scipy import optimize, stats

SEEDS = 20
ORDER = 2
LEVEL = 0.01
PAULI = {"X": [[0, 1], [1, 0]], "Y": [[0, -1j], [1j, 0]], "Z": [[1, 0], [0, -1]]}


class Loss:
    """The MaxCut loss of the ring ansatz, for a column of angles per member."""

    def __init__(self, graph: Path, qubits: int, layers: int) -> None:
        self.qubits = qubits
        self.edges = np.loadtxt(graph, skiprows=1, dtype=int)[:, :2] - 1
        nodes = int(graph.read_text().split()[0])
        self.scale = len(self.edges) / 2 + (nodes - 1) / 4
        self.gates = [self.string(*rotation) for rotation in ring_rotations(qubits, layers)]
        subsets = list(itertools.combinations(range(qubits), ORDER))
        counts = {"X": nodes // 3, "Y": nodes // 3, "Z": nodes - 2 * (nodes // 3)}
        strings = [self.string(axis, s) for axis, count in counts.items() for s in subsets[:count]]
        self.strings = np.array(strings)

    def string(self, axis: str, operands: tuple[int, ...]) -> NDArray[Any]:
        factors = [PAULI[axis] if q in operands else np.eye(2) for q in range(self.qubits)]
        return reduce(np.kron, (np.array(f, dtype=complex) for f in reversed(factors)))

    def __call__(self, angles: NDArray[Any]) -> Any:
        columns = angles.reshape(len(self.gates), -1)
        state = np.zeros((2**self.qubits, columns.shape[1]), dtype=complex)
        state[0] = 1
        for gate, angle in zip(self.gates, columns, strict=True):
            state = np.cos(angle / 2) * state - 1j * np.sin(angle / 2) * (gate @ state)
        correlators = (state.conj() * (self.strings @ state)).sum(axis=1).real
        z = np.tanh(1.5 * self.qubits * correlators)
        cost = (z[self.edges[:, 0]] * z[self.edges[:, 1]]).sum(axis=0)
        return (cost + 0.5 * self.scale * (z**2).mean(axis=0) ** 2).reshape(angles.shape[1:])


def check_same_loss(graph: Path, loss: Loss) -> None:
    angles = np.random.default_rng(0).uniform(0, 2 * np.pi, len(loss.gates))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "angles.json")
        file.write_text(json.dumps(angles.tolist()))
        ours = qorral("eval", graph, "-k", ORDER, "--params", file)["loss"]
    if abs(ours - loss(angles)) > 1e-9:
        raise SystemExit(f"{graph}: the two losses differ; use a connected graph of unit weights")


def scipy_loss(loss: Loss, seed: int, generations: int, polish: bool) -> float:
    result = optimize.differential_evolution(
        loss,
        [(0, 2 * np.pi)] * len(loss.gates),
        strategy="best1exp",
        maxiter=generations,
        popsize=3,
        tol=1e-7,
        mutation=(0.5, 1),
        recombination=0.7,
        updating="deferred",
        vectorized=True,
        polish=polish,
        rng=seed,
    )
    return float(result.fun)


def compare(graph: Path) -> bool:
    sizes = qorral("inspect", graph, "-k", ORDER)
    loss = Loss(graph, sizes["qubits"], sizes["layers"])
    check_same_loss(graph, loss)
    alike = True
    # A short run without polish shows the pace of the search, which a converged one would hide.
    for generations, polish in ((100, False), (2500, True)):
        flags = ["--generations", generations, "--polish" if polish else "--no-polish"]
        runs = qorral("solve", graph, "-k", ORDER, "--runs", SEEDS, "--seed", 1, *flags)["runs"]
        # Rounded, so that two visits to one minimum count as equal.
        ours = np.round([run["loss"] for run in runs], 3)
        theirs = np.round([scipy_loss(loss, s, generations, polish) for s in range(SEEDS)], 3)
        shape = stats.ks_2samp(ours, theirs).pvalue
        rank = stats.mannwhitneyu(ours, theirs).pvalue
        alike &= min(shape, rank) >= LEVEL
        print(
            f"{graph.name}, {generations} generations{', polished' if polish else ''}: "
            f"Qorral {ours.mean():.3f} +- {ours.std(ddof=1):.3f}, "
            f"SciPy {theirs.mean():.3f} +- {theirs.std(ddof=1):.3f}, "
            f"p = {shape:.2f} (Kolmogorov-Smirnov), {rank:.2f} (Mann-Whitney)",
            flush=True,
        )
    return alike


if __name__ == "__main__":
    verdicts = [compare(Path(name)) for name in sys.argv[1:]]
    sys.exit(0 if all(verdicts) else 1)
