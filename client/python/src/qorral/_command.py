"""Runs the qorral command, for what needs Java."""

import json
import os
import shutil
import subprocess
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from qorral._errors import InvalidInputError, QorralError, QorralWarning

_BAD_INPUT = 2


def flags(options: Mapping[str, object]) -> list[str]:
    """Keywords as flags: time_limit=5 is --time-limit=5, and polish=False is --polish=false."""
    words = []
    for name, value in options.items():
        flag = ("-" if len(name) == 1 else "--") + name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"{flag}={str(value).lower()}")
        elif isinstance(value, list | tuple):
            words.append(f"{flag}={','.join(map(str, value))}")
        elif value is not None:
            words.append(f"{flag}={value}")
    return words


def run(
    command: str, arguments: Sequence[str], home: Path | None = None, stacklevel: int = 3
) -> Any:
    """The command's JSON. Its warnings become Python's. An interrupt lets it clean up first."""
    program = shutil.which(os.environ.get("QORRAL", "qorral"))
    if program is None:
        raise QorralError("the qorral command is not on PATH; add it, or set QORRAL to its path")
    environment = os.environ | ({"QORRAL_HOME": str(home)} if home else {})
    pipe = subprocess.PIPE
    words = [program, command, "--json", *arguments]
    with subprocess.Popen(words, env=environment, stdout=pipe, stderr=pipe) as process:
        try:
            out, err = process.communicate()
        except BaseException:
            process.terminate()
            process.communicate()
            raise
    log = err.decode(errors="replace")
    for line in log.splitlines():
        if line.startswith("WARN "):
            warnings.warn(line.removeprefix("WARN "), QorralWarning, stacklevel=stacklevel)
    if process.returncode != 0:
        message = log.rpartition("qorral: ")[2].strip()
        raise (InvalidInputError if process.returncode == _BAD_INPUT else QorralError)(message)
    return json.loads(out)
