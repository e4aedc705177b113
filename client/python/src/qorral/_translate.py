"""Turns a Qiskit circuit into the protocol's messages."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from qiskit.circuit import ClassicalRegister, Clbit, ParameterExpression, QuantumCircuit
from qiskit.circuit.classical import expr
from qiskit.circuit.library import get_standard_gate_name_mapping

from qorral._errors import InvalidInputError
from qorral.v1 import vqpu_pb2 as pb

_STANDARD = get_standard_gate_name_mapping()
_OPERATORS = {
    "EQUAL": "==",
    "NOT_EQUAL": "!=",
    "LESS": "<",
    "LESS_EQUAL": "<=",
    "GREATER": ">",
    "GREATER_EQUAL": ">=",
    "LOGIC_AND": "&&",
    "LOGIC_OR": "||",
    "BIT_AND": "&",
    "BIT_OR": "|",
    "BIT_XOR": "^",
}


class Translation:
    """A circuit's steps, on just the qubits in use. Each symbolic angle is one wire parameter."""

    def __init__(
        self, circuit: QuantumCircuit, vqpu: pb.DescribeResponse, observed: Iterable[int] = ()
    ) -> None:
        self._circuit = circuit
        self._gates = set(vqpu.gates)
        self._noisy = bool(vqpu.noise_json)
        self._wires: dict[int, int] = {}
        self._angles: dict[ParameterExpression, int] = {}
        everything = circuit, range(circuit.num_qubits), range(circuit.num_clbits)
        self.steps = self._steps(*everything)
        # Wires keep the circuit's order, which a matrix product state depends on.
        in_order = sorted({*self._wires, *observed})
        if in_order != list(self._wires):
            self._wires = {qubit: wire for wire, qubit in enumerate(in_order)}
            self.steps = self._steps(*everything)

    def wire(self, qubit: int) -> int:
        return self._wires.setdefault(qubit, len(self._wires))

    def sizes(self) -> dict[str, int]:
        return {"qubits": max(1, len(self._wires)), "parameters": len(self._angles)}

    def options(self, given: pb.CompileOptions) -> pb.CompileOptions:
        """A circuit that Qiskit has laid out keeps its qubits."""
        options = pb.CompileOptions()
        options.CopyFrom(given)
        if self._noisy and self._circuit.layout is not None:
            options.layout.extend(self._wires)
        return options

    def angles(self, bindings: Any) -> NDArray[np.float64]:
        """A row of wire parameters for each of a pub's parameter sets."""
        parameters = list(self._circuit.parameters)
        values = bindings.as_array(parameters).reshape(bindings.size, len(parameters))
        columns = dict(zip(parameters, values.T, strict=True))
        places = {parameter: place for place, parameter in enumerate(parameters)}
        # Most angles are a parameter as it stands, and are all taken at once.
        angles = np.asarray(values[:, [places.get(angle, 0) for angle in self._angles]], "<f8", "C")
        for angle, index in self._angles.items():
            if angle in places:
                continue
            own = list(angle.parameters)
            slopes = _slopes(angle, own)
            if slopes is None:
                rows = zip(*(columns[parameter].tolist() for parameter in own), strict=True)
                angles[:, index] = [angle.bind_all(dict(zip(own, r, strict=True))) for r in rows]
            else:
                terms = (s * columns[p] for s, p in zip(slopes, own, strict=True))
                angles[:, index] = angle.bind_all(dict.fromkeys(own, 0.0)) + sum(terms)
        return angles

    def _steps(
        self, circuit: QuantumCircuit, qubits: Sequence[int], bits: Sequence[int]
    ) -> list[pb.Step]:
        """`qubits` and `bits` are the outermost circuit's numbers for those of this one."""
        qubit_of = dict(zip(circuit.qubits, qubits, strict=True))
        bit_of = dict(zip(circuit.clbits, bits, strict=True))
        steps = []
        for instruction in circuit.data:
            operation, name = instruction.operation, instruction.name
            targets = [qubit_of[qubit] for qubit in instruction.qubits]
            results = [bit_of[bit] for bit in instruction.clbits]
            if name in ("barrier", "global_phase") or (name == "delay" and not self._noisy):
                continue
            if name == "measure":
                measure = pb.Step.Measure(qubit=self.wire(targets[0]), bit=results[0])
                steps.append(pb.Step(measure=measure))
            elif name == "reset":
                steps.append(pb.Step(reset=self.wire(targets[0])))
            elif name == "if_else":
                blocks = [self._steps(block, targets, results) for block in operation.blocks]
                condition = _condition(operation.condition, bit_of)
                otherwise = blocks[1] if len(blocks) > 1 else []
                branch = pb.Step.Branch(condition=condition, then=blocks[0], otherwise=otherwise)
                steps.append(pb.Step(branch=branch))
            elif name in self._gates and isinstance(operation, _STANDARD[name].base_class):
                angles = map(self._angle, operation.params)
                apply = pb.Operation(gate=name, qubits=map(self.wire, targets), angles=angles)
                steps.append(pb.Step(apply=apply))
            elif getattr(operation, "definition", None) is not None:
                steps += self._steps(operation.definition, targets, results)
            else:
                raise InvalidInputError(
                    f"{name!r} is not supported; remove it, or transpile for qorral.Backend"
                )
        return steps

    def _angle(self, value: Any) -> pb.Angle:
        if isinstance(value, ParameterExpression) and value.parameters:
            return pb.Angle(parameter=self._angles.setdefault(value, len(self._angles)))
        return pb.Angle(offset=float(value))


def _slopes(angle: Any, parameters: list[Any]) -> list[float] | None:
    """None unless the angle is linear in them."""
    try:
        return [float(angle.gradient(parameter)) for parameter in parameters]
    except (TypeError, RuntimeError):
        return None


def _condition(node: Any, bit_of: dict[Clbit, int]) -> pb.Condition:
    def combine(operator: str, *operands: Any) -> pb.Condition:
        return pb.Condition(operator=operator, operands=[_condition(o, bit_of) for o in operands])

    match node:
        case int():
            return pb.Condition(constant=int(node))
        case Clbit():
            return pb.Condition(bits=[bit_of[node]])
        case ClassicalRegister():
            return pb.Condition(bits=[bit_of[bit] for bit in node])
        case tuple():
            return combine("==", *node)
        case expr.Var() if not node.standalone:
            return _condition(node.var, bit_of)
        case expr.Value():
            return _condition(node.value, bit_of)
        case expr.Cast() if not hasattr(node.type, "width"):
            return combine("!=", node.operand, 0)
        case expr.Cast():
            return combine("&", node.operand, (1 << min(63, node.type.width)) - 1)
        case expr.Unary() if node.op.name in ("LOGIC_NOT", "BIT_NOT"):
            return combine("^", node.operand, (1 << getattr(node.type, "width", 1)) - 1)
        case expr.Binary() if node.op.name in _OPERATORS:
            return combine(_OPERATORS[node.op.name], node.left, node.right)
    raise InvalidInputError(f"the condition {node} is not supported; compare bits and registers")
