"""The keywords of solve and plan."""

import re
import subprocess

import networkx
import pytest
from conftest import ROOT

import qorral

GRAPH = ROOT / "examples/graph20.mc"

# Each group is one plan, whose settings must be these keywords.
PLANNED = [
    {
        **{"k": 2, "qubits": 6, "layers": 5, "ansatz": "line", "alpha": 2.5, "beta": 0.25},
        **{"shots": 10**7, "split": "shots", "shares": 2, "seed": 5, "runs": 2, "time_limit": 9},
        **{"optimizer": "de", "generations": 7, "strategy": "rand1bin", "popsize": 2, "tol": 1e-9},
        **{"mutation": [0.3, 0.6], "recombination": 0.2, "init": "random", "polish": False},
        **{"updating": "immediate", "alpha_schedule": "iterative", "warm_start": "classical"},
    },
    {
        **{"optimizer": "adam", "restarts": 2, "rounds": 3, "rate": 0.3, "keep_best": True},
        **{"stop_at": 30, "warm_solution": [0, 1] * 10, "method": "mps", "max_bond": 4},
    },
    {"optimizer": "ilshade", "evaluations": 999, "placement": "nodes"},
]
ON_A_DEVICE = {
    **{"mitigate": True, "method": "trajectories", "trajectories": 7},
    **{"layout": [20, 21, 22, 23, 24], "no_spare_qubits": True},
}
NOISE = {
    **{"device": "sherbrooke", "readout": "symmetric", "noise_scale": 2},
    **{"no_gate_error": True, "no_relaxation": True, "idle_relaxation": True},
}
# The tests below give these by name.
OTHERS = {
    *("problem", "maximize", "minimize", "instance", "preset", "penalties", "steps", "config"),
    *("vqpus", "family", "wait_for", "backend", "threads", "precision"),
    *("out", "resume", "checkpoint_every"),
}


def settings(document):
    return {name.replace("-", "_"): value for name, value in document["plan"].items()}


def test_every_flag_of_solve_is_tried_here():
    usage = subprocess.check_output([ROOT / "qorral", "solve", "--help"], text=True)
    names = " ".join(re.findall(r"^ {2,6}(-[^\s,]+(?:, -[^\s,]+)*)", usage, re.MULTILINE))
    flags = set(re.findall(r"(?:^| )--?(?:\[no-\])?([\w-]+)", names))
    flags -= {"h", "help", "V", "version", "json", "dry-run"}
    tried = OTHERS.union(*PLANNED, ON_A_DEVICE, NOISE)
    assert {flag.replace("-", "_") for flag in flags} == tried


@pytest.mark.filterwarnings("ignore::qorral.QorralWarning")
@pytest.mark.parametrize("keywords", PLANNED)
def test_keywords_reach_the_plan(keywords):
    assert keywords.items() <= settings(qorral.plan(GRAPH, **keywords)).items()


def test_keywords_reach_the_device_and_the_folder(tmp_path):
    folder = {"out": tmp_path, "resume": True, "checkpoint_every": 5}
    with pytest.warns(qorral.QorralWarning, match="--no-spare-qubits has no effect"):
        result = qorral.solve(problem=GRAPH, steps=0, **ON_A_DEVICE, **NOISE, **folder).details
    assert (result["mitigated"], result["trajectories"]) == (True, 7)
    noise = {"gate_error": False, "relaxation": False, "idle_relaxation": True, "scale": 2}
    assert {**noise, "readout": "symmetric"}.items() <= result["noise"].items()
    assert (tmp_path / "result.json").exists()


def test_keywords_reach_the_reader_and_the_vqpus(tmp_path, ideal):
    qubo, config = tmp_path / "three.qubo", tmp_path / "run.toml"
    qubo.write_text("p qubo 0 3 1 1\n0 0 -1\n0 1 3\n")
    config.write_text("layers = 4\n")
    reading = {"problem": "ising", "maximize": True, "minimize": False, "config": config}
    plan = qorral.plan(qubo, **reading, family=ideal, wait_for=2)
    assert (plan["problem"], plan["sense"], plan["layers"]) == ("ising", "maximize", 4)
    assert plan["vqpus"] == 2

    items = tmp_path / "two.bpp"
    items.write_text("2\nfirst\n10 2 1\n4\n5\nsecond\n10 3 2\n3\n7\n8\n")
    kernel = {"vqpus": 1, "threads": 1, "backend": "cpu", "precision": "double"}
    plan = qorral.plan(items, instance="second", preset="best", penalties=(1, 2, 3), **kernel)
    assert (plan["size"], plan["penalties"], plan["vqpus"], plan["cores"]) == (3, [1, 2, 3], 1, 1)


def test_a_warning_points_at_its_caller():
    with pytest.warns(qorral.QorralWarning, match="--polish has no effect") as caught:
        qorral.plan(networkx.petersen_graph(), optimizer="adam", polish=True)
    assert [warning.filename for warning in caught] == [__file__]
