"""Reads the folder in which vQPUs list themselves."""

import json
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qorral._errors import InvalidInputError

_FORMAT = 1


def standard_home() -> Path:
    return Path(os.environ.get("QORRAL_HOME") or Path.home() / ".qorral")


def _read(file: Path) -> Any:
    entry = json.loads(file.read_bytes())
    if entry["format"] > _FORMAT:
        raise InvalidInputError(f"{file} is from a newer Qorral; update this package")
    return entry


@dataclass(frozen=True)
class Listing:
    """One family's folder."""

    folder: Path

    @classmethod
    def find(cls, home: Path, name: str) -> "Listing":
        folder = home / "families" / name
        if not re.fullmatch(r"\w[\w.-]*", name) or not (folder / "family.json").exists():
            raise InvalidInputError(
                f"there is no family {name!r} in {home}; raise one, or set QORRAL_HOME"
            )
        _read(folder / "family.json")
        return cls(folder)

    def secret(self) -> str:
        return (self.folder / "secret").read_text().strip()

    def certificate(self) -> bytes:
        return (self.folder / "certificate.pem").read_bytes()

    def addresses(self) -> dict[str, str]:
        """By id, whether alive or not."""
        found = {}
        for file in sorted(self.folder.glob("vqpus/[!.]*.json")):
            try:
                entry = _read(file)
            except (OSError, json.JSONDecodeError, KeyError):
                continue  # It has just left, or is damaged; the others still serve.
            host = f"[{entry['host']}]" if ":" in entry["host"] else entry["host"]
            found[entry["id"]] = f"{host}:{entry['port']}"
        return found
