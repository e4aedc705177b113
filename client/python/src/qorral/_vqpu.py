"""The connection to one vQPU."""

from typing import Any

import grpc

from qorral._errors import InvalidInputError
from qorral.v1 import vqpu_pb2 as pb

MAX_MESSAGE_BYTES = 32 << 20
_HEARTBEAT_SECONDS = 1.0
_REGISTRATIONS = 3
_OPTIONS = [
    ("grpc.ssl_target_name_override", "qorral-vqpu"),
    ("grpc.max_receive_message_length", MAX_MESSAGE_BYTES),
    # A site's web proxy is not the way to its own nodes.
    ("grpc.enable_http_proxy", 0),
    ("grpc.max_reconnect_backoff_ms", 1000),
]


class Fault(Exception):
    """This vQPU failed, and another might not."""


class Busy(Fault):
    """Its queue is full."""


class _Forgotten(Fault):
    """It no longer holds the circuit."""


class Vqpu:
    """Any number of threads may call it."""

    def __init__(
        self, id: str, address: str, certificate: bytes, secret: str, silence: float
    ) -> None:
        self.id = id
        self._address = address
        self._silence = silence
        self._metadata = (("authorization", f"Bearer {secret}"),)
        credentials = grpc.ssl_channel_credentials(certificate)
        self._channel = grpc.secure_channel(address, credentials, _OPTIONS)
        self._circuit_ids: dict[bytes, str] = {}

    def describe(self, device: bool = False) -> pb.DescribeResponse:
        request = pb.DescribeRequest(device=device)
        answer: pb.DescribeResponse = self._call("Describe", request, self._silence)
        if answer.id != self.id:
            raise Fault(f"vQPU {self._address} is gone, and another has its port")
        return answer

    def sample(self, request: pb.SampleRequest) -> pb.SampleResponse:
        answer: pb.SampleResponse = self._call("Sample", request)
        return answer

    def evaluate(self, circuit: pb.RegisterCircuitRequest, request: pb.EvaluateRequest) -> bytes:
        key = circuit.SerializeToString()
        for _ in range(_REGISTRATIONS):
            known = self._circuit_ids.get(key) or self._call("RegisterCircuit", circuit).circuit_id
            request.circuit_id = known
            try:
                correlators: bytes = self._call("Evaluate", request).correlators
            except _Forgotten:
                self._circuit_ids = {}
                continue
            self._circuit_ids = {**dict(list(self._circuit_ids.items())[-15:]), key: known}
            return correlators
        raise Fault(f"vQPU {self._address} keeps forgetting the circuit")

    def _call(self, method: str, request: Any, timeout: float | None = None) -> Any:
        """Without a timeout, waits as long as the vQPU answers pings."""
        stub = self._channel.unary_unary(
            f"/qorral.v1.Vqpu/{method}",
            type(request).SerializeToString,
            getattr(pb, f"{method}Response").FromString,
        )
        call = stub.future(request, timeout, self._metadata)
        try:
            while True:
                try:
                    return call.result(None if timeout else _HEARTBEAT_SECONDS)
                except grpc.FutureTimeoutError:
                    self.describe()
        except grpc.RpcError as error:
            raise self._meaning(error) from None
        finally:
            call.cancel()

    def _meaning(self, error: Any) -> Exception:
        if error.code() in (grpc.StatusCode.INVALID_ARGUMENT, grpc.StatusCode.RESOURCE_EXHAUSTED):
            return InvalidInputError(error.details())
        if error.code() == grpc.StatusCode.NOT_FOUND:
            return _Forgotten(error.details())
        kind = Busy if "queue is full" in error.details() else Fault
        return kind(f"vQPU {self._address}: {error.code().name}, {error.details()}")

    def close(self) -> None:
        self._channel.close()
