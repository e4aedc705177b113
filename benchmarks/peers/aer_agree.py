"""Runs the circuits that Qorral transpiled on Qiskit Aer, and compares the outcomes.

Reads AgreementCases' JSON from standard input. With a path, it also writes Aer's probabilities for
the small cases there, as the fixture of the simulator's tests. Exits with 1 on a disagreement.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from qiskit_aer import AerSimulator
from qiskit_aer import __version__ as aer_version
from scipy import stats
from sherbrooke import BACKEND, circuit_of, measured, noise_model

TOLERANCE = 1e-8
SHOTS = 1_000_000
LEVEL = 1e-4
ON_DEVICE = {qubit: qubit for qubit in range(BACKEND.num_qubits)}


def through_readout(probabilities: NDArray[Any], model: Any, qubits: list[int]) -> NDArray[Any]:
    """Aer applies its readout matrices to samples only, so here they are applied to the weights."""
    tensor = probabilities.reshape([2] * len(qubits))
    for bit, qubit in enumerate(qubits):
        axis = len(qubits) - 1 - bit
        matrix = model._local_readout_errors[(qubit,)].probabilities
        tensor = np.moveaxis(np.tensordot(tensor, matrix, axes=(axis, 0)), -1, axis)
    return tensor.reshape(-1)


def fit(counts: list[int], probabilities: NDArray[Any]) -> float:
    """The p-value of the counts under these probabilities."""
    expected = probabilities / probabilities.sum() * sum(counts)
    return float(stats.chisquare(counts, expected).pvalue)


def run_on_aer(case: dict[str, Any], seed: int) -> tuple[NDArray[Any], list[int]]:
    model = noise_model(case["readout"], case["gate_error"], case["relaxation"])
    circuit = circuit_of(case["gates"], ON_DEVICE, delays=case["idle_relaxation"])
    circuit.save_probabilities(case["measured"])
    simulator = AerSimulator(method="density_matrix", noise_model=model, seed_simulator=seed)
    result = simulator.run(measured(circuit, case["measured"]), shots=SHOTS).result()
    probabilities = through_readout(result.data()["probabilities"], model, case["measured"])
    counts = result.get_counts().int_outcomes()
    return probabilities, [counts.get(outcome, 0) for outcome in range(len(probabilities))]


def main() -> int:
    cases = json.load(sys.stdin)
    gaps, aer_fits, trajectory_fits, fixture = [], [], [], []
    for seed, case in enumerate(cases):
        probabilities, counts = run_on_aer(case, seed)
        ours = np.array(case.pop("density"))
        gaps.append(float(np.abs(ours - probabilities).max()))
        aer_fits.append(fit(counts, ours))
        trajectory_fits.append(fit(case.pop("trajectory_counts"), probabilities))
        if gaps[-1] > TOLERANCE:
            print(f"{case['name']}: the probabilities differ by {gaps[-1]:.1e}")
        if case.pop("fixture"):
            fixture.append(json.dumps(case | {"probabilities": probabilities.tolist()}))
    print(f"{len(cases)} circuits, Qiskit Aer {aer_version}")
    print(f"largest difference of an outcome's probability: {max(gaps):.1e}")
    for name, fits in (
        ("Aer's counts under ours", aer_fits),
        ("our trajectories", trajectory_fits),
    ):
        print(f"{name}: least p = {min(fits):.4f}, median p = {np.median(fits):.2f}")
    if len(sys.argv) > 1:
        about = f"Outcome probabilities from Qiskit Aer {aer_version}: benchmarks/run aer-agree"
        rows = ",\n".join(fixture)
        Path(sys.argv[1]).write_text(f'{{"about": "{about}", "cases": [\n{rows}\n]}}\n')
    return 0 if max(gaps) <= TOLERANCE and min(aer_fits + trajectory_fits) > LEVEL else 1


if __name__ == "__main__":
    sys.exit(main())
