from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Circuit(_message.Message):
    __slots__ = ("qubits", "parameters", "operations")
    QUBITS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    OPERATIONS_FIELD_NUMBER: _ClassVar[int]
    qubits: int
    parameters: int
    operations: _containers.RepeatedCompositeFieldContainer[Operation]
    def __init__(self, qubits: _Optional[int] = ..., parameters: _Optional[int] = ..., operations: _Optional[_Iterable[_Union[Operation, _Mapping]]] = ...) -> None: ...

class Operation(_message.Message):
    __slots__ = ("gate", "qubits", "angles")
    GATE_FIELD_NUMBER: _ClassVar[int]
    QUBITS_FIELD_NUMBER: _ClassVar[int]
    ANGLES_FIELD_NUMBER: _ClassVar[int]
    gate: str
    qubits: _containers.RepeatedScalarFieldContainer[int]
    angles: _containers.RepeatedCompositeFieldContainer[Angle]
    def __init__(self, gate: _Optional[str] = ..., qubits: _Optional[_Iterable[int]] = ..., angles: _Optional[_Iterable[_Union[Angle, _Mapping]]] = ...) -> None: ...

class Angle(_message.Message):
    __slots__ = ("parameter", "scale", "offset")
    PARAMETER_FIELD_NUMBER: _ClassVar[int]
    SCALE_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    parameter: int
    scale: float
    offset: float
    def __init__(self, parameter: _Optional[int] = ..., scale: _Optional[float] = ..., offset: _Optional[float] = ...) -> None: ...

class Basis(_message.Message):
    __slots__ = ("x_mask", "y_mask")
    X_MASK_FIELD_NUMBER: _ClassVar[int]
    Y_MASK_FIELD_NUMBER: _ClassVar[int]
    x_mask: int
    y_mask: int
    def __init__(self, x_mask: _Optional[int] = ..., y_mask: _Optional[int] = ...) -> None: ...

class Measurement(_message.Message):
    __slots__ = ("basis", "masks")
    BASIS_FIELD_NUMBER: _ClassVar[int]
    MASKS_FIELD_NUMBER: _ClassVar[int]
    basis: Basis
    masks: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, basis: _Optional[_Union[Basis, _Mapping]] = ..., masks: _Optional[_Iterable[int]] = ...) -> None: ...

class Sampling(_message.Message):
    __slots__ = ("shots", "seed", "first_evaluation", "share")
    SHOTS_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    FIRST_EVALUATION_FIELD_NUMBER: _ClassVar[int]
    SHARE_FIELD_NUMBER: _ClassVar[int]
    shots: int
    seed: int
    first_evaluation: int
    share: int
    def __init__(self, shots: _Optional[int] = ..., seed: _Optional[int] = ..., first_evaluation: _Optional[int] = ..., share: _Optional[int] = ...) -> None: ...

class DescribeRequest(_message.Message):
    __slots__ = ("device",)
    DEVICE_FIELD_NUMBER: _ClassVar[int]
    device: bool
    def __init__(self, device: _Optional[bool] = ...) -> None: ...

class DescribeResponse(_message.Message):
    __slots__ = ("id", "kernel", "threads", "memory_bytes", "max_qubits", "max_message_bytes", "gates", "evaluations", "pid", "noise_json", "device_gates", "worker")
    ID_FIELD_NUMBER: _ClassVar[int]
    KERNEL_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    MEMORY_BYTES_FIELD_NUMBER: _ClassVar[int]
    MAX_QUBITS_FIELD_NUMBER: _ClassVar[int]
    MAX_MESSAGE_BYTES_FIELD_NUMBER: _ClassVar[int]
    GATES_FIELD_NUMBER: _ClassVar[int]
    EVALUATIONS_FIELD_NUMBER: _ClassVar[int]
    PID_FIELD_NUMBER: _ClassVar[int]
    NOISE_JSON_FIELD_NUMBER: _ClassVar[int]
    DEVICE_GATES_FIELD_NUMBER: _ClassVar[int]
    WORKER_FIELD_NUMBER: _ClassVar[int]
    id: str
    kernel: str
    threads: int
    memory_bytes: int
    max_qubits: int
    max_message_bytes: int
    gates: _containers.RepeatedScalarFieldContainer[str]
    evaluations: int
    pid: int
    noise_json: str
    device_gates: _containers.RepeatedCompositeFieldContainer[DeviceGate]
    worker: bool
    def __init__(self, id: _Optional[str] = ..., kernel: _Optional[str] = ..., threads: _Optional[int] = ..., memory_bytes: _Optional[int] = ..., max_qubits: _Optional[int] = ..., max_message_bytes: _Optional[int] = ..., gates: _Optional[_Iterable[str]] = ..., evaluations: _Optional[int] = ..., pid: _Optional[int] = ..., noise_json: _Optional[str] = ..., device_gates: _Optional[_Iterable[_Union[DeviceGate, _Mapping]]] = ..., worker: _Optional[bool] = ...) -> None: ...

class DeviceGate(_message.Message):
    __slots__ = ("gate", "qubits", "error", "nanoseconds")
    GATE_FIELD_NUMBER: _ClassVar[int]
    QUBITS_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    NANOSECONDS_FIELD_NUMBER: _ClassVar[int]
    gate: str
    qubits: _containers.RepeatedScalarFieldContainer[int]
    error: float
    nanoseconds: float
    def __init__(self, gate: _Optional[str] = ..., qubits: _Optional[_Iterable[int]] = ..., error: _Optional[float] = ..., nanoseconds: _Optional[float] = ...) -> None: ...

class RegisterCircuitRequest(_message.Message):
    __slots__ = ("circuit", "options")
    CIRCUIT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    circuit: Circuit
    options: CompileOptions
    def __init__(self, circuit: _Optional[_Union[Circuit, _Mapping]] = ..., options: _Optional[_Union[CompileOptions, _Mapping]] = ...) -> None: ...

class CompileOptions(_message.Message):
    __slots__ = ("method", "layout", "mitigation", "trajectories", "expected_shots", "no_spare_qubits", "max_bond")
    METHOD_FIELD_NUMBER: _ClassVar[int]
    LAYOUT_FIELD_NUMBER: _ClassVar[int]
    MITIGATION_FIELD_NUMBER: _ClassVar[int]
    TRAJECTORIES_FIELD_NUMBER: _ClassVar[int]
    EXPECTED_SHOTS_FIELD_NUMBER: _ClassVar[int]
    NO_SPARE_QUBITS_FIELD_NUMBER: _ClassVar[int]
    MAX_BOND_FIELD_NUMBER: _ClassVar[int]
    method: str
    layout: _containers.RepeatedScalarFieldContainer[int]
    mitigation: bool
    trajectories: int
    expected_shots: int
    no_spare_qubits: bool
    max_bond: int
    def __init__(self, method: _Optional[str] = ..., layout: _Optional[_Iterable[int]] = ..., mitigation: _Optional[bool] = ..., trajectories: _Optional[int] = ..., expected_shots: _Optional[int] = ..., no_spare_qubits: _Optional[bool] = ..., max_bond: _Optional[int] = ...) -> None: ...

class RegisterCircuitResponse(_message.Message):
    __slots__ = ("circuit_id", "method", "report_json", "warnings")
    CIRCUIT_ID_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    REPORT_JSON_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    circuit_id: str
    method: str
    report_json: str
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, circuit_id: _Optional[str] = ..., method: _Optional[str] = ..., report_json: _Optional[str] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class EvaluateRequest(_message.Message):
    __slots__ = ("circuit_id", "batch_size", "parameters", "measurements", "sampling")
    CIRCUIT_ID_FIELD_NUMBER: _ClassVar[int]
    BATCH_SIZE_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    MEASUREMENTS_FIELD_NUMBER: _ClassVar[int]
    SAMPLING_FIELD_NUMBER: _ClassVar[int]
    circuit_id: str
    batch_size: int
    parameters: bytes
    measurements: _containers.RepeatedCompositeFieldContainer[Measurement]
    sampling: Sampling
    def __init__(self, circuit_id: _Optional[str] = ..., batch_size: _Optional[int] = ..., parameters: _Optional[bytes] = ..., measurements: _Optional[_Iterable[_Union[Measurement, _Mapping]]] = ..., sampling: _Optional[_Union[Sampling, _Mapping]] = ...) -> None: ...

class EvaluateResponse(_message.Message):
    __slots__ = ("correlators", "discarded_weight")
    CORRELATORS_FIELD_NUMBER: _ClassVar[int]
    DISCARDED_WEIGHT_FIELD_NUMBER: _ClassVar[int]
    correlators: bytes
    discarded_weight: float
    def __init__(self, correlators: _Optional[bytes] = ..., discarded_weight: _Optional[float] = ...) -> None: ...

class DifferentiateRequest(_message.Message):
    __slots__ = ("batch", "weights")
    BATCH_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    batch: EvaluateRequest
    weights: bytes
    def __init__(self, batch: _Optional[_Union[EvaluateRequest, _Mapping]] = ..., weights: _Optional[bytes] = ...) -> None: ...

class DifferentiateResponse(_message.Message):
    __slots__ = ("gradients",)
    GRADIENTS_FIELD_NUMBER: _ClassVar[int]
    gradients: bytes
    def __init__(self, gradients: _Optional[bytes] = ...) -> None: ...

class CountRequest(_message.Message):
    __slots__ = ("circuit_id", "parameters", "basis", "sampling")
    CIRCUIT_ID_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    BASIS_FIELD_NUMBER: _ClassVar[int]
    SAMPLING_FIELD_NUMBER: _ClassVar[int]
    circuit_id: str
    parameters: _containers.RepeatedScalarFieldContainer[float]
    basis: Basis
    sampling: Sampling
    def __init__(self, circuit_id: _Optional[str] = ..., parameters: _Optional[_Iterable[float]] = ..., basis: _Optional[_Union[Basis, _Mapping]] = ..., sampling: _Optional[_Union[Sampling, _Mapping]] = ...) -> None: ...

class CountResponse(_message.Message):
    __slots__ = ("outcomes", "counts", "discarded_weight")
    OUTCOMES_FIELD_NUMBER: _ClassVar[int]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    DISCARDED_WEIGHT_FIELD_NUMBER: _ClassVar[int]
    outcomes: _containers.RepeatedScalarFieldContainer[int]
    counts: _containers.RepeatedScalarFieldContainer[int]
    discarded_weight: float
    def __init__(self, outcomes: _Optional[_Iterable[int]] = ..., counts: _Optional[_Iterable[int]] = ..., discarded_weight: _Optional[float] = ...) -> None: ...

class Experiment(_message.Message):
    __slots__ = ("qubits", "parameters", "bits", "steps")
    QUBITS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    BITS_FIELD_NUMBER: _ClassVar[int]
    STEPS_FIELD_NUMBER: _ClassVar[int]
    qubits: int
    parameters: int
    bits: int
    steps: _containers.RepeatedCompositeFieldContainer[Step]
    def __init__(self, qubits: _Optional[int] = ..., parameters: _Optional[int] = ..., bits: _Optional[int] = ..., steps: _Optional[_Iterable[_Union[Step, _Mapping]]] = ...) -> None: ...

class Step(_message.Message):
    __slots__ = ("apply", "measure", "reset", "branch")
    class Measure(_message.Message):
        __slots__ = ("qubit", "bit")
        QUBIT_FIELD_NUMBER: _ClassVar[int]
        BIT_FIELD_NUMBER: _ClassVar[int]
        qubit: int
        bit: int
        def __init__(self, qubit: _Optional[int] = ..., bit: _Optional[int] = ...) -> None: ...
    class Branch(_message.Message):
        __slots__ = ("condition", "then", "otherwise")
        CONDITION_FIELD_NUMBER: _ClassVar[int]
        THEN_FIELD_NUMBER: _ClassVar[int]
        OTHERWISE_FIELD_NUMBER: _ClassVar[int]
        condition: Condition
        then: _containers.RepeatedCompositeFieldContainer[Step]
        otherwise: _containers.RepeatedCompositeFieldContainer[Step]
        def __init__(self, condition: _Optional[_Union[Condition, _Mapping]] = ..., then: _Optional[_Iterable[_Union[Step, _Mapping]]] = ..., otherwise: _Optional[_Iterable[_Union[Step, _Mapping]]] = ...) -> None: ...
    APPLY_FIELD_NUMBER: _ClassVar[int]
    MEASURE_FIELD_NUMBER: _ClassVar[int]
    RESET_FIELD_NUMBER: _ClassVar[int]
    BRANCH_FIELD_NUMBER: _ClassVar[int]
    apply: Operation
    measure: Step.Measure
    reset: int
    branch: Step.Branch
    def __init__(self, apply: _Optional[_Union[Operation, _Mapping]] = ..., measure: _Optional[_Union[Step.Measure, _Mapping]] = ..., reset: _Optional[int] = ..., branch: _Optional[_Union[Step.Branch, _Mapping]] = ...) -> None: ...

class Condition(_message.Message):
    __slots__ = ("operator", "operands", "bits", "constant")
    OPERATOR_FIELD_NUMBER: _ClassVar[int]
    OPERANDS_FIELD_NUMBER: _ClassVar[int]
    BITS_FIELD_NUMBER: _ClassVar[int]
    CONSTANT_FIELD_NUMBER: _ClassVar[int]
    operator: str
    operands: _containers.RepeatedCompositeFieldContainer[Condition]
    bits: _containers.RepeatedScalarFieldContainer[int]
    constant: int
    def __init__(self, operator: _Optional[str] = ..., operands: _Optional[_Iterable[_Union[Condition, _Mapping]]] = ..., bits: _Optional[_Iterable[int]] = ..., constant: _Optional[int] = ...) -> None: ...

class SampleRequest(_message.Message):
    __slots__ = ("experiment", "options", "batch_size", "parameters", "sampling")
    EXPERIMENT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    BATCH_SIZE_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    SAMPLING_FIELD_NUMBER: _ClassVar[int]
    experiment: Experiment
    options: CompileOptions
    batch_size: int
    parameters: bytes
    sampling: Sampling
    def __init__(self, experiment: _Optional[_Union[Experiment, _Mapping]] = ..., options: _Optional[_Union[CompileOptions, _Mapping]] = ..., batch_size: _Optional[int] = ..., parameters: _Optional[bytes] = ..., sampling: _Optional[_Union[Sampling, _Mapping]] = ...) -> None: ...

class SampleResponse(_message.Message):
    __slots__ = ("histograms", "compilation")
    class Histogram(_message.Message):
        __slots__ = ("outcomes", "weights", "discarded_weight")
        OUTCOMES_FIELD_NUMBER: _ClassVar[int]
        WEIGHTS_FIELD_NUMBER: _ClassVar[int]
        DISCARDED_WEIGHT_FIELD_NUMBER: _ClassVar[int]
        outcomes: _containers.RepeatedScalarFieldContainer[str]
        weights: _containers.RepeatedScalarFieldContainer[float]
        discarded_weight: float
        def __init__(self, outcomes: _Optional[_Iterable[str]] = ..., weights: _Optional[_Iterable[float]] = ..., discarded_weight: _Optional[float] = ...) -> None: ...
    HISTOGRAMS_FIELD_NUMBER: _ClassVar[int]
    COMPILATION_FIELD_NUMBER: _ClassVar[int]
    histograms: _containers.RepeatedCompositeFieldContainer[SampleResponse.Histogram]
    compilation: RegisterCircuitResponse
    def __init__(self, histograms: _Optional[_Iterable[_Union[SampleResponse.Histogram, _Mapping]]] = ..., compilation: _Optional[_Union[RegisterCircuitResponse, _Mapping]] = ...) -> None: ...
