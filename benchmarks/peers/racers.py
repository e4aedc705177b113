"""Each peer's ways from parameter vectors to correlators, with its simulator's own time apart."""

import ctypes
import os
import re
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Gate = tuple[str, tuple[int, ...]]
PAULIS: dict[str, Any] = {"X": [[0, 1], [1, 0]], "Y": [[0, -1j], [1j, 0]], "Z": [[1, 0], [0, -1]]}
TO_X = np.array([[1, 1], [1, -1]], complex) / np.sqrt(2)
TO_Y = TO_X @ np.diag([1, -1j])
# From Z to X, and from there on to Y, so that the state is never copied.
CHANGES = [TO_X, TO_Y @ TO_X]


@dataclass
class Case:
    qubits: int
    gates: list[Gate]
    masks: list[list[int]]  # Of X, Y and Z.
    angles: Reals

    def read(self, probabilities: list[Any]) -> Reals:
        """All correlators from the probabilities in Z, X and Y, by one transform each."""
        z, x, y = map(walsh, probabilities)
        return np.concatenate([x[self.masks[0]], y[self.masks[1]], z[self.masks[2]]])


# Returns a row per parameter vector, and the seconds spent in the simulator alone.
Racer = Callable[[], tuple[list[Reals], float]]


@cache
def hadamard(bits: int) -> Any:
    return reduce(np.kron, [np.array([[1.0, 1], [1, -1]])] * bits)


def walsh(values: Any) -> Any:
    left = len(values).bit_length() - 1
    while left:
        bits = min(left, 5)
        values = (hadamard(bits) @ values.reshape(-1, 1 << bits).T).ravel()
        left -= bits
    return values


def seconds(work: Callable[..., Any], *arguments: Any) -> float:
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def fused(case: Case, angles: Reals) -> list[tuple[tuple[int, ...], Any]]:
    """Each pair rotation with the two rotations after it, as a matrix; its first qubit is bit 0."""
    blocks: list[tuple[tuple[int, ...], Any]] = []
    last: dict[int, int] = {}
    for (axis, wires), angle in zip(case.gates, angles, strict=True):
        if len(wires) == 2:
            last |= dict.fromkeys(wires, len(blocks))
            blocks.append((wires, np.eye(4, dtype=complex)))
        if wires[0] in last:
            pair, matrix = blocks[last[wires[0]]]
            pauli = np.kron(*(PAULIS[axis] if q in wires else np.eye(2) for q in pair[::-1]))
            matrix[:] = (np.cos(angle / 2) * np.eye(4) - 1j * np.sin(angle / 2) * pauli) @ matrix
    return blocks


def qulacs_circuit(case: Case) -> Any:
    import qulacs

    circuit = qulacs.ParametricQuantumCircuit(case.qubits)
    for axis, wires in case.gates:
        if len(wires) == 1:
            getattr(circuit, f"add_parametric_R{axis}_gate")(wires[0], 0)
        else:
            circuit.add_parametric_multi_Pauli_rotation_gate(wires, ["IXYZ".index(axis)] * 2, 0)
    return circuit


def qulacs_racers(case: Case) -> Iterator[tuple[str, Racer]]:
    import qulacs

    state = qulacs.QuantumState(case.qubits)
    in_place = qulacs_circuit(case)
    changes = [qulacs.QuantumCircuit(case.qubits) for _ in CHANGES]
    for q in range(case.qubits):
        changes[0].add_H_gate(q)
        changes[1].add_dense_matrix_gate(q, CHANGES[1])

    def race(fuse: bool) -> tuple[list[Reals], float]:
        rows, alone = [], 0.0
        for angles in case.angles:
            circuit = qulacs.QuantumCircuit(case.qubits) if fuse else in_place
            for pair, matrix in fused(case, angles) if fuse else []:
                circuit.add_dense_matrix_gate(pair, matrix)
            for index, angle in enumerate([] if fuse else angles.tolist()):
                circuit.set_parameter(index, -angle)
            state.set_zero_state()
            probabilities = []
            for step in [circuit, *changes]:
                alone += seconds(step.update_quantum_state, state)
                probabilities.append(np.abs(state.get_vector()) ** 2)
            rows.append(case.read(probabilities))
        return rows, alone

    yield "Qulacs", lambda: race(False)
    yield "Qulacs", lambda: race(True)


def lightning_name(gate: Gate) -> str:
    return "R" + gate[0] if len(gate[1]) == 1 else "Ising" + gate[0] * 2


def lightning_racers(case: Case) -> Iterator[tuple[str, Racer]]:
    """Python calls each gate, so the time of as many calls of the identity is taken off."""
    from pennylane_lightning.lightning_qubit_ops import StateVectorC128

    state = StateVectorC128(case.qubits)
    vector = np.zeros(1 << case.qubits, complex)
    wires = [[case.qubits - 1 - q for q in qubits] for _, qubits in case.gates]
    methods = [getattr(state, lightning_name(gate)) for gate in case.gates]
    singles = [[q] for q in range(case.qubits)]
    # As CHANGES does; after a Hadamard, Y is measured by the opposite turn.
    changes: list[list[Any]] = [
        [(state.Hadamard, q, []) for q in singles],
        [(state.RX, q, [-np.pi / 2]) for q in singles],
    ]

    def call(gates: list[Any]) -> None:
        for method, qubits, angles in gates:
            method(qubits, False, angles)

    overhead = min(seconds(call, [(state.Identity, [0], [0.0])] * 100) for _ in range(2000)) / 100

    def race() -> tuple[list[Reals], float]:
        rows, alone = [], 0.0
        for angles in case.angles[:, :, None].tolist():
            state.resetStateVector()
            probabilities = []
            for step in [list(zip(methods, wires, angles, strict=True)), *changes]:
                alone += seconds(call, step) - overhead * len(step)
                state.getState(vector)
                probabilities.append(np.abs(vector) ** 2)
            rows.append(case.read(probabilities))
        return rows, alone

    yield "Lightning", race


def aer_racers(case: Case) -> Iterator[tuple[str, Racer]]:
    from qiskit import QuantumCircuit
    from qiskit.circuit import ParameterVector
    from qiskit_aer import AerSimulator

    parameters = ParameterVector("t", len(case.gates))
    circuit = QuantumCircuit(case.qubits)
    for (axis, wires), parameter in zip(case.gates, parameters, strict=True):
        getattr(circuit, "r" + axis.lower() * len(wires))(parameter, *wires)
    circuit.save_probabilities(label="z")
    for label, change in zip("xy", CHANGES, strict=True):
        for q in range(case.qubits):
            circuit.unitary(change, q)
        circuit.save_probabilities(label=label)
    binds = [dict(zip(parameters, case.angles.T.tolist(), strict=True))]

    def racer(width: int) -> Racer:
        aer = AerSimulator(
            method="statevector",
            max_parallel_threads=1,
            fusion_enable=width > 0,
            fusion_threshold=1,
            fusion_max_qubit=max(2, width),
        )

        def race() -> tuple[list[Reals], float]:
            result = aer.run(circuit, parameter_binds=binds, shots=1).result()
            data = [result.data(i) for i in range(len(case.angles))]
            alone = sum(one.metadata["time_taken"] for one in result.results)
            return [case.read([one[label] for label in "zxy"]) for one in data], alone

        return race

    for width in [0, 2] if case.qubits < 14 else [2, 3, 4]:
        yield "Aer", racer(width)


def printed_by(work: Callable[[], Any]) -> tuple[Any, str]:
    """The result, and what C code printed meanwhile."""
    saved = os.dup(1)
    with tempfile.TemporaryFile("w+") as capture:
        os.dup2(capture.fileno(), 1)
        try:
            result = work()
            ctypes.CDLL(None).fflush(None)
        finally:
            os.dup2(saved, 1)
            os.close(saved)
        capture.seek(0)
        return result, capture.read()


def qsim_racers(case: Case) -> Iterator[tuple[str, Racer]]:
    """Its own time is the one that it prints, which leaves out the fusing."""
    import cirq
    import qsimcirq

    line = cirq.LineQubit.range(case.qubits)[::-1]
    changes = [cirq.Circuit(cirq.MatrixGate(change).on_each(line)) for change in CHANGES]

    def racer(width: int) -> Racer:
        qsim = qsimcirq.QSimSimulator(qsimcirq.QSimOptions(max_fused_gate_size=width, verbosity=2))

        def simulate() -> list[Reals]:
            rows = []
            for angles in case.angles:
                circuit = cirq.Circuit(
                    cirq.MatrixGate(matrix).on(line[b], line[a])
                    for (a, b), matrix in fused(case, angles)
                )
                state, probabilities = 0, []
                for step in [circuit, *changes]:
                    result = qsim.simulate(step, qubit_order=line[::-1], initial_state=state)
                    state = result.final_state_vector
                    probabilities.append(np.abs(state).astype(float) ** 2)
                rows.append(case.read(probabilities))
            return rows

        def race() -> tuple[list[Reals], float]:
            rows, log = printed_by(simulate)
            times = re.findall(r"simu time is (\S+) seconds", log)
            assert len(times) == 3 * len(rows), log
            return rows, sum(map(float, times))

        return race

    for width in [2, 3, 4]:
        yield "qsim", racer(width)


def gradient_racers(case: Case) -> Iterator[tuple[str, Racer]]:
    """The gradient of the last Z string alone, which spares the peers the sum over strings."""
    import qulacs
    from pennylane_lightning import lightning_qubit_ops as lightning

    wires = [q for q in range(case.qubits) if case.masks[2][-1] >> q & 1]
    circuit = qulacs_circuit(case)
    observable = qulacs.Observable(case.qubits)
    observable.add_operator(1, " ".join(f"Z {q}" for q in wires))

    def backprop() -> tuple[list[Reals], float]:
        rows, alone = [], 0.0
        for angles in case.angles.tolist():
            for index, angle in enumerate(angles):
                circuit.set_parameter(index, -angle)
            start = time.perf_counter()
            slopes = circuit.backprop(observable)
            alone += time.perf_counter() - start
            rows.append(-np.array(slopes))
        return rows, alone

    named = [lightning.observables.NamedObsC128("PauliZ", [q]) for q in wires]
    string = lightning.observables.TensorProdObsC128(named)
    count = len(case.gates)

    def adjoint() -> tuple[list[Reals], float]:
        rows, alone = [], 0.0
        for angles in case.angles.tolist():
            names, operands = [lightning_name(g) for g in case.gates], [g[1] for g in case.gates]
            state = lightning.StateVectorC128(case.qubits)
            for name, qubits, angle in zip(names, operands, angles, strict=True):
                getattr(state, name)(qubits, False, [angle])
            gates = lightning.algorithms.create_ops_listC128(
                names,
                [[angle] for angle in angles],
                operands,
                [False] * count,
                [np.zeros(0, complex)] * count,
                [[]] * count,
                [[]] * count,
            )
            start = time.perf_counter()
            slopes = lightning.algorithms.AdjointJacobianC128()(
                state, [string], gates, range(count)
            )
            alone += time.perf_counter() - start
            rows.append(np.array(slopes).ravel())
        return rows, alone

    yield "Qulacs", backprop
    yield "Lightning", adjoint
