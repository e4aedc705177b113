"""Runs ./qorral as a user would."""

import json
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]


def qorral(*arguments: object) -> Any:
    """The JSON document that the command prints."""
    command = [str(ROOT / "qorral"), *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)
