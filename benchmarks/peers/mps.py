"""Qorral's matrix product state beside Aer's: 40 qubits, the line ansatz, 300 correlators."""

import os
import sys

import numpy as np
from qiskit import QuantumCircuit
from qiskit.quantum_info import Pauli
from qiskit_aer import AerSimulator
from race import Qorral

QUBITS = 40


def main() -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    qorral = Qorral(sys.argv[1:])
    aer = AerSimulator(
        method="matrix_product_state",
        max_parallel_threads=1,
        matrix_product_state_truncation_threshold=1e-28,
    )
    print("| Layers | Largest difference | Qorral, ms | Aer alone, ms |\n|---|---|---|---|")
    for layers in [9, 17]:
        ours = qorral(variables=300, k=2, qubits=QUBITS, layers=layers, work="mps")
        circuit = QuantumCircuit(QUBITS)
        for (axis, wires), angle in zip(ours["gates"], ours["angles"], strict=True):
            getattr(circuit, "r" + axis.lower() * len(wires))(angle, *wires)
        strings = [(a, mask) for a, own in zip("XYZ", ours["masks"], strict=True) for mask in own]
        for label, (axis, mask) in enumerate(strings):
            wires = [q for q in range(QUBITS) if mask >> q & 1]
            circuit.save_expectation_value(Pauli(axis * len(wires)), wires, label=str(label))
        results = [aer.run(circuit, shots=1).result() for _ in range(3)]
        theirs = [results[0].data()[str(label)] for label in range(len(strings))]
        error = np.abs(np.array(theirs) - ours["values"]).max()
        alone = min(result.results[0].metadata["time_taken"] for result in results)
        own = qorral(work="time")["seconds"]
        print(f"| {layers} | {error:.0e} | {1e3 * own:.1f} | {1e3 * alone:.1f} |")
        if not error < 1e-7:
            sys.exit("the correlators differ")


if __name__ == "__main__":
    main()
