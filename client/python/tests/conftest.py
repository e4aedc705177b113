"""Real vQPU processes on loopback, in a registry of their own."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from scipy.stats import chi2_contingency

import qorral

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session", autouse=True)
def home(tmp_path_factory):
    os.environ["QORRAL_HOME"] = str(tmp_path_factory.mktemp("registry"))
    os.environ["QORRAL"] = str(ROOT / "qorral")


@pytest.fixture(scope="session")
def ideal(home):
    with qorral.Family.start(2, local=True) as family:
        yield family


@pytest.fixture(scope="session")
def noisy(home):
    with qorral.Family.start(local=True, device="sherbrooke") as family:
        yield family


def command(*arguments):
    words = [ROOT / "qorral", *map(str, arguments), "--json"]
    done = subprocess.run(words, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def assert_same_distribution(ours, theirs):
    """A chi-squared test of two sets of counts, with the rare outcomes pooled."""
    table = {}
    for key in {*ours, *theirs}:
        pair = ours.get(key, 0), theirs.get(key, 0)
        row = table.setdefault(key if sum(pair) >= 20 else "rare", [0, 0])
        row[0], row[1] = row[0] + pair[0], row[1] + pair[1]
    assert chi2_contingency(list(table.values())).pvalue > 1e-4, table
