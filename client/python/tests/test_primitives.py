import os
import signal
import subprocess
import sys
import time

import networkx
import numpy as np
import pytest
from conftest import ROOT, assert_same_distribution, command
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.classical import expr
from qiskit.circuit.library import efficient_su2
from qiskit.circuit.random import random_circuit
from qiskit.primitives import StatevectorEstimator
from qiskit.quantum_info import SparseObservable, SparsePauliOp, random_pauli_list
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel
from qiskit_ibm_runtime.fake_provider import FakeSherbrooke

import qorral


def rotation():
    circuit = QuantumCircuit(1)
    circuit.ry(Parameter("t"), 0)
    return circuit


def dynamic():
    qubits, a, b = QuantumRegister(3), ClassicalRegister(2, "a"), ClassicalRegister(3, "b")
    circuit = QuantumCircuit(qubits, a, b)
    circuit.ry(1.1, [0, 1])
    circuit.cx(1, 2)
    circuit.measure([0, 1], a)
    with circuit.if_test((a, 2)) as otherwise:
        circuit.h(0)
        circuit.cx(0, 2)
    with otherwise:
        circuit.reset(1)
    with circuit.if_test(expr.logic_or(expr.greater(a, 2), expr.logic_not(a[0]))):
        circuit.rx(0.7, 1)
    circuit.measure(qubits, b)
    return circuit


def test_the_package_comes_from_its_wheel():
    assert str(ROOT) not in qorral.__file__


def test_estimates_broadcast_as_qiskits_do(ideal):
    circuit = random_circuit(5, 6, max_operands=4, seed=1).compose(efficient_su2(5, reps=1))
    x, y = Parameter("x"), Parameter("y")
    circuit.rxx(x * y + 1, 0, 3)
    circuit.cu(2 * x - y, y.sin(), 0.3, x, 2, 4)
    paulis = random_pauli_list(5, 12, seed=1, phase=False)
    observables = [[SparsePauliOp(paulis[i : i + 4], [1, -2, 0.5, 3])] for i in (0, 4, 8)]
    values = np.random.default_rng(1).uniform(-3, 3, (37, circuit.num_parameters))
    pubs = [
        (circuit, observables, values),
        (circuit, "IIIII", values[0]),
        (QuantumCircuit(2), "ZI"),
    ]

    ours = qorral.Estimator(ideal).run(pubs).result()

    for own, theirs in zip(ours, StatevectorEstimator().run(pubs).result(), strict=True):
        np.testing.assert_allclose(own.data.evs, theirs.data.evs, atol=1e-10, strict=True)


def test_projectors_initial_states_and_kinks(ideal):
    circuit = QuantumCircuit(1)
    circuit.initialize([1, 0])
    circuit.ry(Parameter("t").sign(), 0)
    pub = (circuit, [SparseObservable(state) for state in "01+r"], [7])
    expected = [np.cos(0.5) ** 2, np.sin(0.5) ** 2, (1 + np.sin(1)) / 2, 0.5]
    assert qorral.Estimator(ideal).run([pub]).result()[0].data.evs == pytest.approx(expected)


def test_a_wide_shallow_circuit_keeps_its_order(ideal):
    circuit = QuantumCircuit(40)
    circuit.h(range(0, 40, 2))
    circuit.cx(range(0, 40, 2), range(1, 40, 2))
    assert qorral.Estimator(ideal).run([(circuit, "X" * 40)]).result()[0].data.evs == pytest.approx(
        1
    )


def test_a_precision_is_the_deviation_and_a_seed_repeats(ideal):
    pub = (rotation(), "Z", np.full((2000, 1), np.pi / 2))
    first, again = (qorral.Estimator(ideal, seed=1).run([pub], precision=0.02) for _ in range(2))
    data = first.result()[0].data
    assert data.evs.std() == pytest.approx(0.02, rel=0.1) == data.stds.mean()
    assert np.array_equal(data.evs, again.result()[0].data.evs)


def test_results_belong_to_their_requests_in_any_order(ideal):
    estimator, circuit = qorral.Estimator(ideal), rotation()
    jobs = {angle: estimator.run([(circuit, "Z", [angle])]) for angle in np.linspace(0, 3, 200)}
    for angle, job in reversed(jobs.items()):
        assert job.result()[0].data.evs == pytest.approx(np.cos(angle))


def test_samples_have_their_registers_and_parameter_sets(ideal):
    circuit = QuantumCircuit(
        QuantumRegister(2), ClassicalRegister(1, "a"), ClassicalRegister(9, "b")
    )
    circuit.rx(Parameter("t"), 0)
    circuit.x(1)
    circuit.measure([0, 1], [0, 9])
    job = qorral.Sampler(ideal, seed=1).run([(circuit, [[0], [np.pi], [np.pi / 2]])], shots=400)
    data = job.result()[0].data
    assert [data.a[i].get_counts() for i in (0, 1)] == [{"0": 400}, {"1": 400}]
    assert data.b.get_counts() == {"100000000": 1200}
    assert 70 < data.a[2].array[:200].sum() < 130


def test_a_dynamic_circuit_gives_aers_counts(ideal):
    backend = qorral.Backend(ideal)
    result = backend.run(transpile(dynamic(), backend), shots=20000, seed_simulator=1, memory=True)
    theirs = AerSimulator().run(dynamic(), shots=20000, seed_simulator=1).result().get_counts()
    assert_same_distribution(result.result().get_counts(), theirs)
    assert set(result.result().get_memory()) == set(theirs)


@pytest.mark.parametrize("circuit", [dynamic(), random_circuit(3, 8, measure=True, seed=2)])
def test_a_transpiled_circuit_gets_the_noise_that_aer_gives_it(noisy, circuit):
    backend = qorral.Backend(noisy)
    native = transpile(circuit, backend, seed_transpiler=1)
    aer = AerSimulator(noise_model=NoiseModel.from_backend(FakeSherbrooke()))
    assert_same_distribution(
        backend.run(native, shots=20000, seed_simulator=1).result().get_counts(),
        aer.run(native, shots=20000, seed_simulator=1).result().get_counts(),
    )


def test_refusals_name_their_cause(ideal):
    with pytest.raises(qorral.InvalidInputError, match="no family 'nobody'"):
        qorral.Family("nobody")
    with pytest.raises(qorral.InvalidInputError, match="use the Sampler"):
        qorral.Estimator(ideal).run([(dynamic(), "ZZZ")])
    with pytest.raises(qorral.InvalidInputError, match="NaN"):
        qorral.Estimator(ideal).run([(rotation(), "Z", [np.nan])]).result()
    with pytest.raises(qorral.InvalidInputError, match="--shots must be"):
        qorral.solve(ROOT / "examples/graph20.mc", shots=0)


def test_work_leaves_a_dead_or_frozen_vqpu_and_fails_with_the_last(home):
    with qorral.Family.start(3, local=True) as raised, qorral.Family(raised.name, silence=2) as own:
        pids = [v["pid"] for v in command("info")["vqpus"] if v["family"] == raised.name]
        estimator, angles = qorral.Estimator(own), np.linspace(0, 3, 300)

        def estimate():
            return estimator.run([(rotation(), "Z", angles[:, None])]).result()[0].data.evs

        estimate()
        try:
            os.kill(pids[0], signal.SIGKILL)
            os.kill(pids[1], signal.SIGSTOP)
            assert estimate() == pytest.approx(np.cos(angles))
            os.kill(pids[2], signal.SIGKILL)
            start = time.monotonic()
            with pytest.raises(qorral.NoVqpuError):
                estimate()
            assert time.monotonic() - start < 30
        finally:
            os.kill(pids[1], signal.SIGKILL)
    assert raised.name not in str(command("info"))


def test_solve_cuts_a_graph_with_its_own_names_and_weights(ideal):
    graph = networkx.relabel_nodes(networkx.complete_bipartite_graph(3, 4), lambda n: f"node {n}")
    networkx.set_edge_attributes(graph, 1.125, "weight")
    result = qorral.solve(graph, family=ideal, generations=20, polish=False, seed=1)
    side = [node for node, bit in result.refined.solution.items() if bit]
    assert result.refined.objective == networkx.cut_size(graph, side, weight="weight") == 13.5


@pytest.mark.parametrize("example, line", [("bell.py", "'11'"), ("evolution.py", "cut 24 of 24")])
def test_the_examples_run(example, line):
    assert line in subprocess.check_output([sys.executable, ROOT / "examples" / example], text=True)
