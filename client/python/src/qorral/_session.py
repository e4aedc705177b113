"""What the primitives and the backend share: their options, their seeds and their batches."""

import math
import threading
from functools import cached_property, partial
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray
from qiskit.circuit import QuantumCircuit

from qorral._errors import InvalidInputError
from qorral._family import Family
from qorral._translate import Translation
from qorral._vqpu import MAX_MESSAGE_BYTES, Vqpu
from qorral.v1 import vqpu_pb2 as pb

# Several slices for each vQPU even out their speeds, and make a lost one cheap.
_SLICES_PER_VQPU = 2
_LANES = 8


class Session:
    """One seed gives one sequence of results, on any number of vQPUs."""

    def __init__(self, family: Family, seed: int | None, options: pb.CompileOptions) -> None:
        self.family = family
        self.options = options
        self._seeds = np.random.default_rng(seed)
        self._lock = threading.Lock()

    @cached_property
    def vqpu(self) -> pb.DescribeResponse:
        return self.family._describe()

    def next_seed(self) -> int:
        with self._lock:
            return int(self._seeds.integers(1 << 62))

    def slices(self, members: int, bytes_each: float) -> list[slice]:
        even = math.ceil(members / (_SLICES_PER_VQPU * len(self.family)))
        even = math.ceil(even / _LANES) * _LANES if even > _LANES else even
        size = max(1, min(even, int(MAX_MESSAGE_BYTES / 4 / max(1, bytes_each))))
        return [slice(first, min(first + size, members)) for first in range(0, members, size)]

    def sample_tasks(
        self, circuit: QuantumCircuit, bindings: Any, shots: int, seed: int
    ) -> list[partial[pb.SampleResponse]]:
        if not isinstance(shots, Integral) or not 1 <= shots <= 10**12:
            raise InvalidInputError(f"shots must be an int from 1 to 10^12, not {shots!r}")
        translation = Translation(circuit, self.vqpu)
        angles = translation.angles(bindings)
        bits = max(1, circuit.num_clbits)
        experiment = pb.Experiment(**translation.sizes(), bits=bits, steps=translation.steps)
        bytes_each = min(int(shots), 2**bits) * (bits + 16) + 8 * angles.shape[1]
        requests = (
            pb.SampleRequest(
                experiment=experiment,
                options=translation.options(self.options),
                batch_size=part.stop - part.start,
                parameters=angles[part].tobytes(),
                sampling=pb.Sampling(shots=shots, seed=seed, first_evaluation=part.start),
            )
            for part in self.slices(len(angles), bytes_each)
        )
        return [partial(Vqpu.sample, request=request) for request in requests]


def shuffled(histogram: pb.SampleResponse.Histogram, random: np.random.Generator) -> NDArray[Any]:
    """Each shot's place among the outcomes, in the random order that a device would give."""
    counts = np.array(histogram.weights, np.int64)
    return random.permutation(np.repeat(np.arange(len(counts)), counts))
