"""The archive that mvn package makes, unpacked somewhere else."""

import json
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT, assert_simd

LMOD = Path("/usr/share/lmod/lmod/init/bash")


@pytest.fixture
def shell(qorral):
    """Runs bash in an empty folder, with the unpacked archive as $1."""
    archives = list(ROOT.glob("deploy/target/qorral-*.tar.gz"))
    if not archives:
        pytest.skip("run mvn package first")
    unpacked = qorral.folder / "un packed"
    unpacked.mkdir()
    subprocess.run(["tar", "-xzf", archives[0], "-C", unpacked, "--strip-components=1"], check=True)

    def run(script):
        command = ["bash", "-c", script, "bash", unpacked]
        done = subprocess.run(
            command, env=qorral.env, cwd=qorral.folder, capture_output=True, text=True, timeout=120
        )
        assert done.returncode == 0, done.stderr
        assert "scalar" not in done.stderr
        return done.stdout

    return run


def test_it_raises_and_solves_through_a_link(shell):
    out = shell(
        """ln -s "$1/bin/qorral" q && ./q raise -n 1 --local >&2 &&
        ./q solve "$1/examples/graph20.mc" --family default --generations 5 --json"""
    )
    assert json.loads(out)["refined"]["feasible"]


def test_it_runs_on_simd(shell):
    out = shell('"$1/bin/qorral" solve "$1/examples/graph20.mc" --steps 1 --backend cpu --json')
    assert_simd(json.loads(out))


def test_it_completes_flags(shell):
    out = shell(
        """source "$1/share/bash-completion/completions/qorral"
        COMP_LINE="qorral solve --sho" COMP_WORDS=(qorral solve --sho) COMP_CWORD=2
        _complete_qorral; echo "${COMPREPLY[@]}" """
    )
    assert out.split() == ["--shots"]


@pytest.mark.skipif(not LMOD.exists(), reason="needs Lmod")
def test_its_module_loads(shell):
    out = shell(f'source {LMOD}; module use "$1/modulefiles"; module load qorral; qorral --version')
    assert out.startswith("qorral 0.")


@pytest.mark.parametrize(
    ("example", "expected"), [("Api", "<XX> = [0.47942553860"), ("OwnProblem", "Feasible[")]
)
def test_the_java_examples_run(shell, example, expected):
    java = "java --add-modules jdk.incubator.vector -cp 'lib/*'"
    assert expected in shell(f'cd "$1" && {java} examples/{example}.java')
