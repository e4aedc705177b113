"""Qorral's transpiled circuits and Sherbrooke's noise, as Qiskit objects."""

import warnings
from functools import cache
from typing import Any

from qiskit import QuantumCircuit
from qiskit_aer.noise import NoiseModel
from qiskit_ibm_runtime.fake_provider import FakeSherbrooke

BACKEND = FakeSherbrooke()


@cache
def noise_model(readout: str, gate_error: bool = True, relaxation: bool = True) -> Any:
    """Aer's own model. Its two builders differ in the form of the readout error."""
    parts = {"gate_error": gate_error, "thermal_relaxation": relaxation}
    with warnings.catch_warnings(action="ignore"):
        if readout == "symmetric":
            return NoiseModel.from_backend(BACKEND, **parts)
        return NoiseModel.from_backend_properties(BACKEND.properties(), dt=BACKEND.dt, **parts)


def circuit_of(listing: list[list[Any]], wire_of: dict[int, int], delays: bool) -> Any:
    """The gates of a listing, with the device's qubits renumbered by wire_of."""
    circuit = QuantumCircuit(max(wire_of.values()) + 1)
    for name, qubit, *rest in listing:
        if name == "rz":
            circuit.rz(rest[0], wire_of[qubit])
        elif name == "ecr":
            circuit.ecr(wire_of[qubit], wire_of[rest[0]])
        elif name != "delay":
            getattr(circuit, name)(wire_of[qubit])
        elif delays:
            circuit.delay(round(rest[0] * 1e-9 / BACKEND.dt), wire_of[qubit], unit="dt")
    return circuit


def measured(circuit: Any, wires: list[int]) -> Any:
    result = QuantumCircuit(circuit.num_qubits, len(wires)).compose(circuit)
    result.measure(wires, range(len(wires)))
    return result
