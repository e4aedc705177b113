"""The qorral command's OpenQASM, beside Qiskit and Aer."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT, assert_same_distribution, command
from qiskit import ClassicalRegister, QuantumCircuit, qasm2, qasm3, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator
from test_primitives import dynamic

import qorral

PUBLIC = Path(os.environ.get("QORRAL_SHARED", ROOT.parent / "shared"), "data/qasm")
RANDOM_CIRCUITS = int(os.environ.get("QORRAL_RANDOM_CIRCUITS", 4))


def assert_aers_distribution(circuit, file, *flags):
    aer = AerSimulator()
    gates = circuit.remove_final_measurements(inplace=False)
    if {"measure", "reset", "if_else"} & set(gates.count_ops()):
        theirs = aer.run(
            transpile(circuit, aer, optimization_level=0), shots=20000, seed_simulator=1
        )
        ours = command("run", file, "--shots=20000", "--seed=1", *flags)["counts"]
        assert_same_distribution(ours, theirs.result().get_counts())
        return
    qubit_of_bit = {
        circuit.find_bit(one.clbits[0]).index: circuit.find_bit(one.qubits[0]).index
        for one in circuit.data
        if one.name == "measure"
    }
    gates.save_probabilities(list(qubit_of_bit.values()))
    theirs = aer.run(transpile(gates, aer, optimization_level=0)).result().data()["probabilities"]
    ours = np.zeros(len(theirs))
    for bits, probability in command("run", file, "--exact", *flags)["probabilities"].items():
        lowest_first = bits.replace(" ", "")[::-1]
        ours[sum(int(lowest_first[b]) << i for i, b in enumerate(qubit_of_bit))] += probability
    np.testing.assert_allclose(ours, theirs, atol=1e-10)


@pytest.mark.parametrize("file", sorted(PUBLIC.rglob("*.qasm")), ids=lambda file: file.name)
def test_a_public_circuit_gives_aers_distribution(file):
    if file.parent.name == "v3":
        text = file.read_text()
        circuit = qasm3.loads(
            text.replace('include "oracle.inc";', file.with_name("oracle.inc").read_text())
        )
        # Aer would take a gate that the file calls rzz or unitary for its own.
        circuit = circuit.decompose(["rzz", "rxx", "ryy", "unitary*"], reps=2)
    else:
        circuit = QuantumCircuit.from_qasm_file(file)
    if "measure" not in circuit.count_ops():
        circuit.measure_all()
    assert_aers_distribution(circuit, file)


@pytest.mark.parametrize("seed", range(RANDOM_CIRCUITS))
@pytest.mark.parametrize("version", [qasm2, qasm3])
def test_a_random_circuit_gives_aers_distribution(version, seed, tmp_path):
    on_the_way = seed % 2 == 1
    circuit = random_circuit(
        5, 20, max_operands=4, measure=True, reset=on_the_way, conditional=on_the_way, seed=seed
    )
    (tmp_path / "random.qasm").write_text(version.dumps(circuit))
    assert_aers_distribution(circuit, tmp_path / "random.qasm")


def test_blocks_inputs_and_physical_qubits(tmp_path):
    circuit, theta = dynamic(), Parameter("θ")
    circuit.ry(theta / 2 + 1, 0)
    circuit.add_register(last := ClassicalRegister(1, "last"))
    circuit.measure(0, last)
    physical = transpile(circuit, initial_layout=[2, 0, 1], coupling_map=[[0, 1], [1, 2]])
    (tmp_path / "c.qasm").write_text(qasm3.dumps(physical))
    assert "$2" in (tmp_path / "c.qasm").read_text()
    assert_aers_distribution(circuit.assign_parameters([0.4]), tmp_path / "c.qasm", "--param=θ=0.4")


def test_a_native_circuit_runs_as_written_on_a_device(noisy, tmp_path):
    native = transpile(random_circuit(3, 4, measure=True, seed=1), qorral.Backend(noisy))
    (tmp_path / "c.qasm").write_text(qasm3.dumps(native))
    gates = command("run", tmp_path / "c.qasm", "--family", noisy.name)["transpiled"]["bases"]["Z"]
    assert gates["gates"] == {name: native.count_ops().get(name, 0) for name in gates["gates"]}


@pytest.mark.parametrize("version", [qasm2, qasm3])
def test_qiskit_gets_our_correlators_from_an_export(version, tmp_path):
    graph, run = ROOT / "examples/graph20.mc", tmp_path / "run"
    solved = command("solve", graph, "--generations=30", "--seed=1", "--out", run)
    files = command("export", run, "--qasm", version.__name__[-1])["files"]
    for file in files:
        state = Statevector(version.load(file).remove_final_measurements(inplace=False))
        Path(file + ".json").write_text(json.dumps(state.probabilities_dict()))

    decoded = command("decode", graph, "--run", run, "--counts", *(f + ".json" for f in files))

    ours = command("eval", graph, "--params", run / "parameters.json")["correlators"]
    np.testing.assert_allclose(decoded["correlators"], ours, atol=1e-10)
    assert decoded["raw"] == solved["raw"]
