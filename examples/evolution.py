"""PCE by hand: SciPy's differential evolution over vQPUs, with a loss written in Python.

It cuts a 4 x 4 grid, whose 24 edges can all be cut, with 16 correlators of 5 qubits.
"""

from itertools import combinations

import numpy as np
from numpy.typing import NDArray
from qiskit.circuit.library import efficient_su2
from qiskit.quantum_info import SparsePauliOp
from scipy.optimize import differential_evolution

import qorral

QUBITS = 5
EDGES = np.array([(n, n + 1) for n in range(16) if n % 4 < 3] + [(n, n + 4) for n in range(12)])
STRINGS = [
    SparsePauliOp.from_sparse_list([(axis * 2, pair, 1)], QUBITS)
    for pair in combinations(range(QUBITS), 2)
    for axis in "XYZ"
][:16]
ANSATZ = efficient_su2(QUBITS, reps=3)

with qorral.Family.start(2, local=True) as family:
    estimator = qorral.Estimator(family)

    def correlators(population: NDArray[np.float64]) -> NDArray[np.float64]:
        """A column of angles in, a column of correlators out, for all members in one request."""
        pub = (ANSATZ, [[string] for string in STRINGS], population.T)
        return np.array(estimator.run([pub]).result()[0].data.evs)

    def loss(population: NDArray[np.float64]) -> NDArray[np.float64]:
        spins = np.tanh(8 * correlators(population))
        return np.array((spins[EDGES[:, 0]] * spins[EDGES[:, 1]]).sum(axis=0))

    best = differential_evolution(
        loss,
        [(0, 2 * np.pi)] * ANSATZ.num_parameters,
        strategy="best1exp",
        popsize=3,
        maxiter=200,
        polish=False,
        vectorized=True,
        updating="deferred",
        rng=1,
    )
    sides = correlators(best.x[:, None])[:, 0] >= 0

print(f"cut {(sides[EDGES[:, 0]] != sides[EDGES[:, 1]]).sum()} of {len(EDGES)}")
