"""Raises two vQPUs, samples a Bell pair on them, and drops them again."""

from qiskit import QuantumCircuit

import qorral

circuit = QuantumCircuit(2)
circuit.h(0)
circuit.cx(0, 1)
circuit.measure_all()

with qorral.Family.start(2, local=True) as family:
    result = qorral.Sampler(family).run([circuit], shots=1000).result()
print(result[0].data.meas.get_counts())
