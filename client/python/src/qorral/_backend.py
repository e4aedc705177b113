"""Qiskit's BackendV2."""

import uuid
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from qiskit.circuit import IfElseOp, QuantumCircuit
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.primitives import BindingsArray
from qiskit.providers import BackendV2, JobStatus, JobV1, Options
from qiskit.result import Result
from qiskit.transpiler import InstructionProperties, Target

from qorral._errors import InvalidInputError
from qorral._family import Family
from qorral._session import Session, shuffled
from qorral.v1 import vqpu_pb2 as pb

_MOST_QUBITS = 63


class Backend(BackendV2):
    """A family as one backend. Its target is the device that the vQPUs simulate, if any."""

    def __init__(self, family: Family) -> None:
        super().__init__(name=f"qorral-{family.name}")
        self._family = family
        self._target = _target(family._describe())

    @property
    def target(self) -> Any:
        return self._target

    @property
    def max_circuits(self) -> None:
        return None

    @classmethod
    def _default_options(cls) -> Any:
        return Options(shots=1024, memory=False, seed_simulator=None, method="auto")

    def run(self, run_input: Any, **options: Any) -> "_Job":
        """Takes a circuit or a list of them, and shots, memory, seed_simulator and method."""
        chosen = dict(self.options.items()) | options
        if unknown := set(chosen) - set(self.options):
            raise InvalidInputError(f"unknown options {unknown}; there are {list(self.options)}")
        circuits = [run_input] if isinstance(run_input, QuantumCircuit) else list(run_input)
        if any(circuit.parameters for circuit in circuits):
            raise InvalidInputError("a circuit has unbound parameters; bind them, or use Sampler")
        method = pb.CompileOptions(method=chosen["method"])
        session = Session(self._family, chosen["seed_simulator"], method)
        tasks = [
            session.sample_tasks(one, BindingsArray(), chosen["shots"], session.next_seed())[0]
            for one in circuits
        ]
        headers = list(map(_header, circuits))
        random = np.random.default_rng(session.next_seed()) if chosen["memory"] else None

        def work() -> list[dict[str, Any]]:
            return [
                {"header": header, "shots": chosen["shots"], "success": True}
                | {"data": _data(answer.histograms[0], random)}
                for header, answer in zip(headers, self._family._map(tasks), strict=True)
            ]

        return _Job(self, work)


class _Job(JobV1):
    def __init__(self, backend: Backend, work: Callable[[], list[dict[str, Any]]]) -> None:
        super().__init__(backend, str(uuid.uuid4()))
        thread = ThreadPoolExecutor(1)
        self._future = thread.submit(work)
        thread.shutdown(wait=False)

    def submit(self) -> None:
        """It is running already."""

    def result(self, timeout: float | None = None) -> Any:
        about = {"backend_name": self.backend().name, "job_id": self.job_id(), "success": True}
        return Result.from_dict(about | {"results": self._future.result(timeout)})

    def status(self) -> Any:
        if not self._future.done():
            return JobStatus.RUNNING
        return JobStatus.ERROR if self._future.exception() else JobStatus.DONE


def _header(circuit: QuantumCircuit) -> dict[str, Any]:
    return {
        "name": circuit.name,
        "memory_slots": circuit.num_clbits,
        "creg_sizes": [[register.name, register.size] for register in circuit.cregs],
        "metadata": circuit.metadata,
    }


def _data(
    histogram: pb.SampleResponse.Histogram, random: np.random.Generator | None
) -> dict[str, Any]:
    outcomes = [hex(int(bits, 2)) for bits in histogram.outcomes]
    data: dict[str, Any] = {"counts": dict(zip(outcomes, map(int, histogram.weights), strict=True))}
    if random is not None:
        data["memory"] = [outcomes[index] for index in shuffled(histogram, random)]
    return data


def _target(vqpu: pb.DescribeResponse) -> Any:
    standard = get_standard_gate_name_mapping()
    places: dict[str, Any] = {}
    for gate in vqpu.device_gates:
        properties = InstructionProperties(1e-9 * gate.nanoseconds, gate.error)
        places.setdefault(gate.gate, {})[tuple(gate.qubits)] = properties
    if places:
        places["reset"] = dict.fromkeys(places["measure"])
    target = Target(num_qubits=0 if places else _MOST_QUBITS)
    for name in places or [*vqpu.gates, "measure", "reset", "delay"]:
        target.add_instruction(standard[name], places.get(name))
    target.add_instruction(IfElseOp, name="if_else")
    return target
