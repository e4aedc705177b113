"""Qorral's EstimatorV2 beside Aer's, from the call to its result: 1000 parameter sets, 9 qubits."""

import os
import time
from functools import partial
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import ParameterVector
from qiskit.quantum_info import SparsePauliOp
from qiskit_aer.primitives import EstimatorV2
from racers import seconds
from ring import ring_rotations

import qorral

QUBITS = 9
CORES = len(os.sched_getaffinity(0))


def estimate(estimator: Any, pub: Any) -> Any:
    return estimator.run([pub]).result()[0].data.evs


def main() -> None:
    print("| Rotations | Aer, s | Qorral, first call | Qorral, later | Ratio | Difference |")
    print("|---|---|---|---|---|---|")
    terms = [(axis * 2, [q, q + 1], 1) for axis in "XYZ" for q in range(QUBITS - 1)]
    observable = SparsePauliOp.from_sparse_list(terms, QUBITS)
    aers = [
        EstimatorV2(options={"backend_options": {"method": "statevector", **options}})
        for options in (
            {},
            {"max_parallel_experiments": CORES},
            {"max_parallel_experiments": CORES, "runtime_parameter_bind_enable": True},
        )
    ]
    for layers in [32, 73]:
        gates = ring_rotations(QUBITS, layers)
        circuit = QuantumCircuit(QUBITS)
        for (axis, wires), angle in zip(gates, ParameterVector("t", len(gates)), strict=True):
            getattr(circuit, "r" + axis.lower() * len(wires))(angle, *wires)
        pub = (circuit, observable, np.random.default_rng(1).uniform(0, 6, (1000, len(gates))))
        with qorral.Family.start(local=True, cores=CORES) as family:
            ours = partial(estimate, qorral.Estimator(family), pub)
            first = seconds(ours)
            for _ in range(20):
                ours()
            time.sleep(2)  # Lets the vQPU's compiler finish, so that it takes no core from Aer.
            theirs = min(seconds(estimate, aer, pub) for aer in aers * 2)
            later = float(np.median([seconds(ours) for _ in range(9)]))
            error = np.abs(ours() - estimate(aers[0], pub)).max()
        cells = f"{theirs:.2f} | {first:.2f} | {later:.3f} | {theirs / later:.0f} | {error:.0e}"
        print(f"| {len(gates)} | {cells} |")


if __name__ == "__main__":
    main()
