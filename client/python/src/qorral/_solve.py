"""PCE on a file or a graph."""

import os
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qorral import _command
from qorral._errors import InvalidInputError
from qorral._family import Family


@dataclass(frozen=True)
class Solution:
    """`solution` is as in the command's JSON; for a graph, it maps each node to its side."""

    feasible: bool
    objective: float | None
    solution: Any


@dataclass(frozen=True)
class SolveResult:
    """`details` is the whole document of `qorral solve --json`."""

    raw: Solution
    refined: Solution
    control: Solution
    details: dict[str, Any]


def solve(
    source: Any = None, /, *, family: Family | str | None = None, **options: object
) -> SolveResult:
    """Solves an instance's file, or the MaxCut of a NetworkX graph by its edges' `weight`.

    Options are flags of `qorral solve`: k=3, preset="best", time_limit=10, shots=1000, seed=1.
    """
    # The source may also be passed as problem=, which otherwise names the kind of problem.
    problem: Any = options.pop("problem", None) if source is None else source
    if problem is None:
        raise InvalidInputError("no instance is given; pass its file or a graph")
    if options.get("dry_run"):
        raise InvalidInputError("a dry run has no result; use qorral.plan")
    nodes = None if isinstance(problem, str | os.PathLike) else list(problem)
    return _result(_run(problem, family, options), nodes)


def plan(
    source: Any, /, *, family: Family | str | None = None, **options: object
) -> dict[str, Any]:
    """What `solve` would do, as the document of `qorral solve --dry-run --json`. Nothing runs."""
    document: dict[str, Any] = _run(source, family, {**options, "dry_run": True})
    return document


def _run(problem: Any, family: Family | str | None, options: dict[str, object]) -> Any:
    name, home = (family.name, family.home) if isinstance(family, Family) else (family, None)
    flags = [*_command.flags({"family": name, **options}), "--"]
    if isinstance(problem, str | os.PathLike):
        return _command.run("solve", [*flags, os.fspath(problem)], home, stacklevel=4)
    if problem.is_directed():
        raise InvalidInputError("MaxCut is for undirected graphs; use to_undirected()")
    numbers = {node: number for number, node in enumerate(problem, 1)}
    edges = problem.edges(data="weight", default=1)
    lines = [f"{numbers[u]} {numbers[v]} {float(weight):.17e}\n" for u, v, weight in edges]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.mc")
        file.write_text(f"{len(numbers)} {len(lines)}\n" + "".join(lines))
        return _command.run("solve", ["--problem=maxcut", *flags, str(file)], home, stacklevel=4)


def _result(document: dict[str, Any], nodes: list[Any] | None) -> SolveResult:
    def solution(kind: str) -> Solution:
        values = document[kind]["solution"]
        named = values if nodes is None else dict(zip(nodes, values, strict=True))
        return Solution(document[kind]["feasible"], document[kind]["objective"], named)

    return SolveResult(solution("raw"), solution("refined"), solution("control"), document)
