"""ECR counts of the paper's 30 MaxCut circuits on Sherbrooke: ours, and Qiskit's at level 2.

A circuit depends only on the number of nodes and on k. Qiskit gets the best of five seeds.
"""

import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

from launcher import qorral
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from ring import ring_rotations
from sherbrooke import BACKEND

NODES = (10, 20, 40, 50, 60, 100, 150, 200, 250, 300)
SEEDS = (33, 1, 2, 3, 4)
LIMIT = 1.1


def ring_circuit(qubits: int, layers: int) -> Any:
    circuit = QuantumCircuit(qubits)
    for index, (axis, operands) in enumerate(ring_rotations(qubits, layers)):
        getattr(circuit, "r" + axis.lower() * len(operands))(Parameter(f"t{index}"), *operands)
    circuit.measure_all()
    return circuit


def main(folder: Path) -> int:
    ratios, line_swaps = [], 0
    for nodes in NODES:
        graph = folder / "graph.mc"
        graph.write_text(f"{nodes} 2\n1 2 1\n2 3 1\n")
        for k in (2, 3, 4):
            ring = qorral("transpile", graph, "-k", k)
            ours = ring["transpiled"]["bases"]["Z"]["gates"]["ecr"]
            source = ring_circuit(ring["qubits"], ring["layers"])
            theirs = min(
                transpile(source, BACKEND, optimization_level=2, seed_transpiler=s).count_ops()[
                    "ecr"
                ]
                for s in SEEDS
            )
            ratios.append(ours / theirs)
            line_swaps += qorral("transpile", graph, "-k", k, "--ansatz", "line")["transpiled"][
                "swaps"
            ]
            print(f"{nodes} nodes, k = {k}: {ours} against {theirs}, {ratios[-1]:.2f}", flush=True)
    print(f"ratio {min(ratios):.2f} to {max(ratios):.2f}, mean {statistics.mean(ratios):.2f}")
    print(f"{line_swaps} SWAPs in the 30 circuits of the line ansatz")
    return 0 if max(ratios) <= LIMIT and line_swaps == 0 else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch)))
