"""A family of vQPUs, and the sharing of work among them."""

import os
import threading
import time
import uuid
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from qorral import _command
from qorral._errors import NoVqpuError, QorralError
from qorral._registry import Listing, standard_home
from qorral._vqpu import Busy, Fault, Vqpu
from qorral.v1 import vqpu_pb2 as pb

T = TypeVar("T")

_THREADS = 64
_MOST_FAULTS = 8
_REFRESH_SECONDS = 10.0


class Family:
    """vQPUs from the registry. Work from one that dies or freezes goes to the others.

    A `with` block closes the connections, and drops a family that `start` raised.
    """

    def __init__(
        self, name: str, *, home: str | os.PathLike[str] | None = None, silence: float = 10.0
    ) -> None:
        """Finds a family. A vQPU that ignores a ping for `silence` seconds counts as dead."""
        self.name = name
        self.home = Path(home) if home else standard_home()
        self._listing = Listing.find(self.home, name)
        self._silence = silence
        self._owned = False
        self._closed = False
        self._lock = threading.RLock()
        self._known: dict[str, Vqpu] = {}
        self._live: list[Vqpu] = []
        self._refreshed = 0.0
        self._load = Counter[str]()
        self._threads = ThreadPoolExecutor(_THREADS, "qorral")

    @classmethod
    def start(
        cls,
        vqpus: int = 1,
        *,
        name: str | None = None,
        home: str | os.PathLike[str] | None = None,
        **options: object,
    ) -> "Family":
        """Raises a family. Options are flags of `qorral raise`: local=True, device="sherbrooke"."""
        name = name or f"python-{uuid.uuid4().hex[:8]}"
        folder = Path(home) if home else standard_home()
        _command.run("raise", _command.flags({"n": vqpus, "family": name, **options}), folder)
        family = cls(name, home=folder)
        family._owned = True
        return family

    def __enter__(self) -> "Family":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __len__(self) -> int:
        """The vQPUs that answer."""
        return len(self._alive())

    def __bool__(self) -> bool:
        return True

    def close(self) -> None:
        """Fails the jobs that are still running."""
        self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for vqpu in list(self._known.values()):
            vqpu.close()
        if self._owned:
            self._owned = False
            _command.run("drop", [self.name], self.home)

    def _describe(self) -> pb.DescribeResponse:
        return self._run(lambda vqpu: vqpu.describe(device=True))

    def _map(self, tasks: Sequence[Callable[[Vqpu], T]]) -> list[T]:
        """Each result belongs to its task, whichever vQPU gives it."""
        self._require_open()
        futures = [self._threads.submit(self._run, task) for task in tasks]
        try:
            return [future.result() for future in futures]
        except Exception:
            self._require_open()
            raise
        finally:
            for future in futures:
                future.cancel()

    def _run(self, task: Callable[[Vqpu], T]) -> T:
        faults = 0
        while True:
            with self._lock:
                vqpu = min(self._alive(), key=lambda one: self._load[one.id])
                self._load[vqpu.id] += 1
            try:
                return task(vqpu)
            except Busy:
                time.sleep(0.1)
            except Fault as fault:
                faults += 1
                if faults >= _MOST_FAULTS + len(self._known):
                    raise NoVqpuError(f"a request failed {faults} times; last, {fault}") from None
                with self._lock:
                    self._live = [one for one in self._live if one is not vqpu]
            finally:
                with self._lock:
                    self._load[vqpu.id] -= 1

    def _require_open(self) -> None:
        if self._closed:
            raise QorralError("the family is closed; read a job's result within the with block")

    def _alive(self) -> list[Vqpu]:
        with self._lock:
            self._require_open()
            if not self._live:
                self._live = self._look()
            elif time.monotonic() - self._refreshed > _REFRESH_SECONDS:
                # In the background, as a frozen vQPU would hold up all work.
                self._refreshed = time.monotonic()
                threading.Thread(target=self._refresh, daemon=True).start()
            return self._live

    def _refresh(self) -> None:
        # The next request finds out, and says so.
        with suppress(QorralError, ValueError, RuntimeError):
            self._live = self._look()

    def _look(self) -> list[Vqpu]:
        """Pings all that the registry lists now."""
        try:
            keys = self._listing.certificate(), self._listing.secret()
        except OSError as error:
            raise NoVqpuError(f"the family {self.name!r} was dropped: {error}") from None
        listed = self._listing.addresses()
        for id, address in listed.items():
            if id not in self._known:
                self._known[id] = Vqpu(id, address, *keys, self._silence)
        with ThreadPoolExecutor(_THREADS) as threads:
            pings = {id: threads.submit(self._known[id].describe) for id in listed}
        self._refreshed = time.monotonic()
        models = {
            id: ping.result().noise_json for id, ping in pings.items() if not ping.exception()
        }
        if not models:
            cause = next((str(ping.exception()) for ping in pings.values()), "it has none")
            raise NoVqpuError(f"no vQPU of the family {self.name!r} answers ({cause})")
        if len(set(models.values())) > 1:
            raise QorralError(f"the vQPUs of {self.name!r} simulate different devices")
        return [self._known[id] for id in models]
