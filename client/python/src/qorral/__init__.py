"""Qiskit's primitives and a backend on Qorral's virtual quantum processors, and its PCE solver."""

from qorral._backend import Backend
from qorral._errors import InvalidInputError, NoVqpuError, QorralError, QorralWarning
from qorral._estimator import Estimator
from qorral._family import Family
from qorral._sampler import Sampler
from qorral._solve import Solution, SolveResult, plan, solve

__all__ = [
    "Backend",
    "Estimator",
    "Family",
    "InvalidInputError",
    "NoVqpuError",
    "QorralError",
    "QorralWarning",
    "Sampler",
    "Solution",
    "SolveResult",
    "plan",
    "solve",
]
