"""Qiskit's EstimatorV2."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np
from qiskit.primitives import BaseEstimatorV2, DataBin, PrimitiveJob, PrimitiveResult, PubResult
from qiskit.primitives.containers.estimator_pub import EstimatorPub

from qorral._errors import InvalidInputError
from qorral._family import Family
from qorral._session import Session
from qorral._translate import Translation
from qorral._vqpu import Vqpu
from qorral.v1 import vqpu_pb2 as pb

_MOST_PROJECTORS = 12
_PROJECTORS = {
    state: [("I", 1), (axis, sign)]
    for states, axis in [("01", "Z"), ("+-", "X"), ("rl", "Y")]
    for state, sign in zip(states, (1, -1), strict=True)
}


class Estimator(BaseEstimatorV2):
    """Expectation values: exact at precision 0, and else from 1 / precision² shots in each basis.

    On a device they include its readout error, unless `mitigate` corrects for it.
    """

    def __init__(
        self,
        family: Family,
        *,
        default_precision: float = 0.0,
        seed: int | None = None,
        method: str = "auto",
        mitigate: bool = False,
    ) -> None:
        self.default_precision = default_precision
        self._session = Session(family, seed, pb.CompileOptions(method=method, mitigation=mitigate))

    def run(self, pubs: Iterable[Any], *, precision: float | None = None) -> Any:
        precision = self.default_precision if precision is None else precision
        # Translated at once, so that the caller may go on to change a circuit or its values.
        plans = [_Plan(EstimatorPub.coerce(pub, precision), self._session) for pub in pubs]

        def work() -> Any:
            answers = iter(self._session.family._map([t for plan in plans for t in plan.tasks]))
            results = [p.result(b"".join(itertools.islice(answers, len(p.tasks)))) for p in plans]
            return PrimitiveResult(results, metadata={"version": 2})

        job = PrimitiveJob(work)
        job._submit()
        return job


class _Plan:
    """Measures every string of a pub at every one of its parameter sets."""

    def __init__(self, pub: Any, session: Session) -> None:
        self._pub = pub
        self._observables = list(map(_in_paulis, pub.observables.ravel().tolist()))
        self._shots = math.ceil(pub.precision**-2) if pub.precision else 0
        labels = dict.fromkeys(label for observable in self._observables for label in observable)
        observed = {q for label in labels for q, axis in enumerate(label[::-1]) if axis != "I"}
        translation = Translation(pub.circuit, session.vqpu, observed)
        measurements, ordered = _measurements(labels, translation)
        self._columns = {label: column for column, label in enumerate(ordered)}
        circuit = pb.RegisterCircuitRequest(
            circuit=pb.Circuit(**translation.sizes(), operations=_gates(translation.steps)),
            options=translation.options(session.options),
        )
        circuit.options.expected_shots = self._shots
        angles, seed = translation.angles(pub.parameter_values), session.next_seed()
        requests = (
            pb.EvaluateRequest(
                batch_size=part.stop - part.start,
                parameters=angles[part].tobytes(),
                measurements=measurements,
                sampling=pb.Sampling(shots=self._shots, seed=seed, first_evaluation=part.start),
            )
            for part in session.slices(len(angles), 8 * (angles.shape[1] + len(ordered)))
        )
        self.tasks = [partial(Vqpu.evaluate, circuit=circuit, request=one) for one in requests]

    def result(self, answer: bytes) -> Any:
        """Strings of one basis share their shots, so `stds` adds their errors as an upper bound."""
        pub = self._pub
        strings = np.frombuffer(answer, "<f8").reshape(-1, len(self._columns))
        errors = np.sqrt(np.maximum(0, 1 - strings**2) / self._shots) if self._shots else None
        evs, stds = np.zeros((2, len(self._observables), len(strings)))
        for row, observable in enumerate(self._observables):
            columns = [self._columns[label] for label in observable]
            weights = np.array(list(observable.values()))
            evs[row] = strings[:, columns] @ weights
            if errors is not None:
                stds[row] = errors[:, columns] @ np.abs(weights)
        pairs = (
            np.arange(len(evs)).reshape(pub.observables.shape),
            np.arange(len(strings)).reshape(pub.parameter_values.shape),
        )
        data = DataBin(evs=np.asarray(evs[pairs]), stds=np.asarray(stds[pairs]), shape=pub.shape)
        metadata = {"target_precision": pub.precision, "shots": self._shots}
        return PubResult(data, metadata | {"circuit_metadata": pub.circuit.metadata})


def _in_paulis(observable: dict[str, float]) -> dict[str, float]:
    """Writes each projector of a SparseObservable as (I ± P) / 2."""
    paulis = defaultdict[str, float](float)
    for label, weight in observable.items():
        projectors = sum(letter in _PROJECTORS for letter in label)
        if projectors > _MOST_PROJECTORS:
            raise InvalidInputError(f"a term has up to {_MOST_PROJECTORS} projectors; use Sampler")
        factors = [_PROJECTORS.get(letter, [(letter, 1)]) for letter in label]
        for term in itertools.product(*factors):
            sign = math.prod(sign for _, sign in term)
            paulis["".join(letter for letter, _ in term)] += sign * weight / 2**projectors
    return paulis


def _gates(steps: list[pb.Step]) -> list[pb.Operation]:
    """A reset before a qubit's first gate, as in `initialize`, does nothing."""
    touched = set[int]()
    for step in steps:
        touched.update(step.apply.qubits)
        if not step.HasField("apply") and (not step.HasField("reset") or step.reset in touched):
            raise InvalidInputError(
                "the Estimator takes circuits of gates alone; remove the measurements, resets and"
                " branches, or use the Sampler"
            )
    return [step.apply for step in steps if step.HasField("apply")]


def _measurements(
    labels: Iterable[str], translation: Translation
) -> tuple[list[pb.Measurement], list[str]]:
    """Groups strings that agree on their common qubits, and lists them in the groups' order."""
    strings = {
        label: {translation.wire(q): axis for q, axis in enumerate(label[::-1]) if axis != "I"}
        for label in labels
    }
    if translation.sizes()["qubits"] > 63:
        raise InvalidInputError("a circuit and its observables use up to 63 qubits")
    groups: list[tuple[dict[int, str], list[str]]] = []
    # Strings of one letter go first, letter by letter, so that PCE's need only three bases.
    for label in sorted(strings, key=lambda one: (len(set(one) - {"I"}), max(one))):
        axes = strings[label].items()
        fitting = (g for g in groups[::-1] if all(g[0].get(q, a) == a for q, a in axes))
        group = next(fitting, None)
        if group is None:
            groups.append(group := ({}, []))
        group[0].update(axes)
        group[1].append(label)
    measurements = [
        pb.Measurement(
            basis=pb.Basis(
                x_mask=sum(1 << q for q, axis in basis.items() if axis == "X"),
                y_mask=sum(1 << q for q, axis in basis.items() if axis == "Y"),
            ),
            masks=[sum(1 << q for q in strings[label]) for label in members],
        )
        for basis, members in groups
    ]
    return measurements, [label for _, members in groups for label in members]
