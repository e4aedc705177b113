"""./qorral gives its JVMs what the Vector API needs."""

from conftest import GRAPH, assert_simd

SHORT = "--generations 1 --no-polish"


def test_a_solve_runs_on_simd(qorral):
    assert_simd(qorral("solve", GRAPH, SHORT, "--backend cpu"))


def test_a_raised_vqpu_runs_on_simd(qorral):
    qorral("raise -n 1 --local --backend cpu")
    assert_simd(qorral("solve", GRAPH, SHORT, "--family default"))
