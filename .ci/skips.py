"""Fails if the JUnit XML reports named as arguments hold a skipped test that could have run."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

SHARED = Path(__file__).resolve().parents[2] / "shared"
GPU = Path("/dev/nvidiactl").exists()

# The reasons that .ci/run cannot remove by installing something, and whether each holds here.
EXCUSES = {
    r"public (data|calibrations)|published figures": not SHARED.is_dir(),
    r"needs root": os.geteuid() != 0,
    r"has a GPU": GPU,
}


def unexcused(report: str) -> Iterator[str]:
    for test in ElementTree.parse(report).iter("testcase"):
        for skip in test.iter("skipped"):
            reason = (skip.get("message") or skip.text or "").strip().partition("\n")[0]
            if not any(holds and re.search(excuse, reason) for excuse, holds in EXCUSES.items()):
                yield f"{test.get('classname')}.{test.get('name')}: {reason}"


if __name__ == "__main__":
    skipped = [test for report in sys.argv[1:] for test in unexcused(report)]
    if skipped:
        sys.exit("\n  ".join(["These tests were skipped, but could have run:", *skipped]))
