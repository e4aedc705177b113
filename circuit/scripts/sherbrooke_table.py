"""Writes the built-in Sherbrooke table from the calibration in the qiskit-ibm-runtime package.

pip install qiskit-ibm-runtime && python circuit/scripts/sherbrooke_table.py
"""

import json
from importlib import metadata
from pathlib import Path
from typing import Any

PACKAGE = "qiskit-ibm-runtime"
SOURCE = "qiskit_ibm_runtime/fake_provider/backends/sherbrooke/props_sherbrooke.json"
TABLE = Path(__file__).parents[1] / "src/main/resources/org/qorral/circuit/device/sherbrooke.json"

# Our key, IBM's name, and the unit that IBM must have used.
QUBIT_FIGURES = [
    ("t1_us", "T1", "us"),
    ("t2_us", "T2", "us"),
    ("readout_error", "readout_error", ""),
    ("read_1_for_0", "prob_meas1_prep0", ""),
    ("read_0_for_1", "prob_meas0_prep1", ""),
    ("readout_ns", "readout_length", "ns"),
]


def figure(entries: list[dict[str, Any]], name: str, unit: str) -> Any:
    (entry,) = (entry for entry in entries if entry["name"] == name)
    if entry["unit"] != unit:
        raise SystemExit(f"{name} is in '{entry['unit']}', not '{unit}'")
    return entry["value"]


def gate_figures(gate: dict[str, Any]) -> dict[str, Any]:
    return {
        f"{gate['gate']}_error": figure(gate["parameters"], "gate_error", ""),
        f"{gate['gate']}_ns": figure(gate["parameters"], "gate_length", "ns"),
    }


def rows(entries: list[dict[str, Any]]) -> str:
    return ",\n".join(f"    {json.dumps(entry)}" for entry in entries)


def main() -> None:
    package = metadata.distribution(PACKAGE)
    source = json.loads(package.locate_file(SOURCE).read_text())
    qubits = [
        {"qubit": index} | {key: figure(entries, name, unit) for key, name, unit in QUBIT_FIGURES}
        for index, entries in enumerate(source["qubits"])
    ]
    edges = []
    for gate in source["gates"]:
        if gate["gate"] in ("rz", "sx", "x"):
            qubits[gate["qubits"][0]] |= gate_figures(gate)
        elif gate["gate"] == "ecr":
            control, target = gate["qubits"]
            edges.append({"control": control, "target": target} | gate_figures(gate))
    head = {
        "qorral_device": 1,
        "name": "sherbrooke",
        "date": source["last_update_date"],
        "credit": f"IBM Quantum's calibration of {source['backend_name']} "
        f"{source['backend_version']}, from {PACKAGE} {package.version} (Apache-2.0)",
    }
    lines = [f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in head.items()]
    lines += [f'  "qubits": [\n{rows(qubits)}\n  ]', f'  "edges": [\n{rows(edges)}\n  ]']
    TABLE.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
