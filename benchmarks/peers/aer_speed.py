"""Times Aer on the noisy circuits that NoisySpeed timed, whose JSON comes on standard input.

Aer gets every help: only the qubits in use, a noise model cut down to them, circuits that are
already transpiled and bound, many circuits a call, and the best of its methods and settings.
"""

import itertools
import json
import os
import sys
import time
from typing import Any

from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel
from sherbrooke import circuit_of, measured, noise_model

SHOTS = 1000
CORES = len(os.sched_getaffinity(0))
MOST_DENSITY_QUBITS = 12


def cut_down(wire_of: dict[int, int]) -> Any:
    whole = noise_model("asymmetric")
    model = NoiseModel(basis_gates=whole.basis_gates)
    for gate in ("sx", "x", "ecr"):
        for qubits, error in whole._local_quantum_errors[gate].items():
            if all(qubit in wire_of for qubit in qubits):
                model.add_quantum_error(error, gate, [wire_of[qubit] for qubit in qubits])
    for qubit, wire in wire_of.items():
        model.add_readout_error(whole._local_readout_errors[(qubit,)], [wire])
    return model


def timed(simulator: Any, circuits: list[Any], shots: int) -> tuple[float, float]:
    """Wall time, and the time inside Aer's C++ core."""
    start = time.perf_counter()
    result = simulator.run(circuits, shots=shots).result()
    if not result.success:
        raise SystemExit(result.status)
    return time.perf_counter() - start, result.metadata["time_taken_execute"]


def race(case: dict[str, Any]) -> None:
    wire_of = {qubit: wire for wire, qubit in enumerate(case["physical"])}
    wires = list(range(case["qubits"]))
    bases = [measured(circuit_of(gates, wire_of, False), wires) for gates in case["circuits"]]
    model = cut_down(wire_of)
    # Methods that go shot by shot are compared on a few shots; only the best is run in full.
    trials = []
    for method, fusion in itertools.product(
        ("density_matrix", "statevector", "matrix_product_state"), (True, False)
    ):
        exact = method == "density_matrix"
        if exact and len(wire_of) > MOST_DENSITY_QUBITS:
            continue
        for experiments in (1, CORES) if exact else (1,):
            simulator = AerSimulator(
                method=method,
                noise_model=model,
                fusion_enable=fusion,
                fusion_threshold=1,
                max_parallel_threads=CORES,
                max_parallel_experiments=experiments,
            )
            shots = {"density_matrix": SHOTS, "statevector": 20}.get(method, CORES)
            seconds = timed(simulator, bases[:2], shots)[1] * SHOTS / shots
            trials.append((seconds, f"{method}, fusion {'on' if fusion else 'off'}", simulator))
    seconds, name, simulator = min(trials, key=lambda trial: trial[0])
    evaluations = 16 if seconds < 0.2 else 2 if seconds < 10 else 1
    repeats = [timed(simulator, bases * evaluations, SHOTS) for _ in range(3 if seconds < 2 else 1)]
    wall, core = (min(times) / evaluations for times in zip(*repeats, strict=True))
    print(
        f"{case['qubits']} qubits, {case['ecr']} ECR: Aer ({name}) {1e3 * wall:.1f} ms, "
        f"{1e3 * core:.1f} ms of it in its core; Qorral ({case['method']}) "
        f"{1e3 * case['alone']:.3f} ms alone, {1e3 * case['batched']:.3f} ms in a batch; "
        f"Aer's core is {core / case['alone']:.1f} and {core / case['batched']:.1f} times slower",
        flush=True,
    )


if __name__ == "__main__":
    print(f"One evaluation: three bases, {SHOTS} shots each, {CORES} cores")
    for each in json.load(sys.stdin):
        race(each)
