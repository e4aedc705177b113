"""Qiskit's SamplerV2."""

import itertools
from collections.abc import Iterable
from typing import Any

import numpy as np
from qiskit.primitives import BaseSamplerV2, BitArray, DataBin, PrimitiveJob, PrimitiveResult
from qiskit.primitives.containers import SamplerPubResult
from qiskit.primitives.containers.sampler_pub import SamplerPub

from qorral._family import Family
from qorral._session import Session, shuffled
from qorral.v1 import vqpu_pb2 as pb


class Sampler(BaseSamplerV2):
    """Samples circuits, which may measure, reset and branch anywhere."""

    def __init__(
        self,
        family: Family,
        *,
        default_shots: int = 1024,
        seed: int | None = None,
        method: str = "auto",
    ) -> None:
        self.default_shots = default_shots
        self._session = Session(family, seed, pb.CompileOptions(method=method))

    def run(self, pubs: Iterable[Any], *, shots: int | None = None) -> Any:
        shots = self.default_shots if shots is None else shots
        coerced = [SamplerPub.coerce(pub, shots) for pub in pubs]
        seeds = [self._session.next_seed() for _ in coerced]
        # Translated at once, so that the caller may go on to change a circuit or its values.
        tasks = [
            self._session.sample_tasks(pub.circuit, pub.parameter_values, pub.shots, seed)
            for pub, seed in zip(coerced, seeds, strict=True)
        ]
        registers = [_registers(pub.circuit) for pub in coerced]

        def work() -> Any:
            answers = iter(self._session.family._map(list(itertools.chain(*tasks))))
            results = (
                _result(pub, bits, list(itertools.islice(answers, len(own))), seed)
                for pub, bits, own, seed in zip(coerced, registers, tasks, seeds, strict=True)
            )
            return PrimitiveResult(list(results), metadata={"version": 2})

        job = PrimitiveJob(work)
        job._submit()
        return job


def _registers(circuit: Any) -> dict[str, list[int]]:
    return {own.name: [circuit.find_bit(bit).index for bit in own] for own in circuit.cregs}


def _result(
    pub: Any, registers: dict[str, list[int]], answers: list[pb.SampleResponse], seed: int
) -> Any:
    random = np.random.default_rng(seed)
    members = []
    for histogram in (histogram for answer in answers for histogram in answer.histograms):
        characters = np.frombuffer("".join(histogram.outcomes).encode(), np.uint8)
        outcomes = characters.reshape(len(histogram.outcomes), -1)[:, ::-1] == ord("1")
        members.append(outcomes[shuffled(histogram, random)])
    shots = np.reshape(members, (*pub.shape, pub.shots, -1))
    data = {
        name: BitArray.from_bool_array(shots[..., bits], order="little")
        for name, bits in registers.items()
    }
    metadata = {"shots": pub.shots, "circuit_metadata": pub.circuit.metadata}
    return SamplerPubResult(DataBin(**data, shape=pub.shape), metadata)
