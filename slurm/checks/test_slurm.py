"""raise, solve and drop against a real two-node SLURM cluster."""

import json
import os
import shutil
import signal
import subprocess

import pytest
from conftest import GRAPH, ROOT, essence, steps, wait_until

pytestmark = pytest.mark.skipif(
    os.geteuid() != 0 or not shutil.which("sbatch"), reason="needs root and SLURM"
)
SMALL = ROOT / "examples/graph20.mc"
LONG_RUN = "--shots 1000 --seed 3 --generations 100"


@pytest.fixture(scope="module")
def configuration(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slurm")
    try:
        subprocess.run([ROOT / "slurm/test-cluster", "start", folder], check=True)
        yield folder / "slurm.conf"
    finally:
        subprocess.run([ROOT / "slurm/test-cluster", "stop", folder], check=True)


@pytest.fixture
def slurm(configuration, qorral):
    qorral.start_quickly()
    qorral.env |= {"SLURM_CONF": str(configuration), "QORRAL_RAISE": "--interface lo"}

    def run(*command):
        done = subprocess.run(
            command, env=qorral.env, cwd=qorral.folder, capture_output=True, text=True, timeout=240
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout.strip()

    yield run
    run("scancel", "--me")
    wait_until(lambda: not run("squeue", "-h"))


def test_raise_solve_drop(qorral, slurm):
    flags = "--family exp --interface lo --device sherbrooke"
    raised = qorral("raise -n 3 --cores 2 --mem 1G --nodes 2 --time 00:10:00", flags)["vqpus"]
    assert [(vqpu["alive"], vqpu["threads"]) for vqpu in raised] == [(True, 2)] * 3
    assert all(400 << 20 < vqpu["memory_bytes"] < 1 << 30 for vqpu in raised)
    assert slurm("squeue", "-h", "-o", "%D %l") == "2 10:00"

    # One vQPU's death ends neither the job nor the run.
    os.kill(raised[0]["pid"], signal.SIGKILL)
    solve = "--shots 1000 --seed 1 --generations 30"
    on_family = qorral("solve", SMALL, solve, "--family exp --out run1")
    assert essence(on_family) == essence(qorral("solve", SMALL, solve, "--device sherbrooke"))
    assert sorted(vqpu["alive"] for vqpu in qorral("info")["vqpus"]) == [False, True, True]

    other = slurm("sbatch", "--parsable", "--job-name=qorral-exp", "--wrap=sleep 600")
    qorral("drop exp")
    wait_until(lambda: slurm("squeue", "-h", "-o", "%A") == other)
    assert qorral("info")["vqpus"] == []


def test_inside_an_allocation_it_takes_that_and_leaves_it(qorral, slurm):
    script = """"$QORRAL" raise -n 1 --interface lo --json >raised.json &&
        "$QORRAL" drop default >&2 && squeue -h -j "$SLURM_JOB_ID" -o %T"""
    assert slurm("salloc", "--ntasks=2", "sh", "-c", script) == "RUNNING"
    (vqpu,) = json.loads((qorral.folder / "raised.json").read_text())["vqpus"]
    assert vqpu["alive"] and vqpu["threads"] == 1 and vqpu["memory_bytes"] < 1000 << 20


def test_a_cancelled_family_is_raised_again_and_the_run_resumed(qorral, slurm):
    job = qorral("raise -n 2 --interface lo")["vqpus"][0]["job"]
    run = qorral.start("solve", GRAPH, LONG_RUN, "--family default --out run")
    wait_until(lambda: steps(qorral.folder / "run") > 3)
    slurm("scancel", job)
    assert "no vQPU is left" in qorral.finish(run, code=1)
    assert qorral("raise -n 1 --grow")["vqpus"][0]["host"] == "127.0.0.1"
    resumed = qorral.start("solve", GRAPH, LONG_RUN, "--family default --out run --resume --json")
    assert essence(qorral.finish(resumed)) == essence(qorral("solve", GRAPH, LONG_RUN))
    assert "Resuming run 1" in resumed.log.read_text()


def test_refusals_pending_jobs_and_failures_leave_nothing_behind(qorral, slurm):
    assert "invalid partition" in qorral("raise -n 1 --partition nowhere", code=2)
    assert "SLURM refuses" in qorral("raise -n 1 --cores 64", code=2)

    failure = qorral("raise -n 2 --interface nosuch0", code=1)
    assert "no address on an interface 'nosuch0'" in failure
    log = failure.strip().split("the log is ")[1]
    with open(log) as lines:
        assert "nosuch0" in lines.read()

    pending = qorral.start("raise -n 1 --interface lo --sbatch begin=now+1hour")
    wait_until(lambda: "pending, for the reason BeginTime" in pending.log.read_text())
    pending.terminate()
    qorral.finish(pending, code=1)
    wait_until(lambda: not slurm("squeue", "-h"))
    assert qorral("info")["families"] == []


def test_one_job_holds_coordinator_and_vqpus_and_is_resumed_after_scancel(qorral, slurm):
    qorral.env["QORRAL_OUT"] = "run"
    template = [ROOT / "slurm/templates/solve.sbatch", GRAPH, *LONG_RUN.split()]
    job = slurm("sbatch", "--parsable", *template)
    wait_until(lambda: steps(qorral.folder / "run") > 3)
    assert slurm("squeue", "-h", "-o", "%A") == job
    assert [vqpu["job"] for vqpu in qorral.alive()] == [job] * 3
    slurm("scancel", job)
    wait_until(lambda: not slurm("squeue", "-h"))
    assert not (qorral.folder / "run/result.json").exists()

    again = slurm("sbatch", "--parsable", "--wait", *template)
    assert "Resuming run 1" in (qorral.folder / f"slurm-{again}.out").read_text()
    result = json.loads((qorral.folder / "run/result.json").read_text())
    assert essence(result) == essence(qorral("solve", GRAPH, LONG_RUN))
    assert qorral("info")["families"] == []


def test_array_tasks_keep_apart(qorral, slurm):
    qorral.env["QORRAL_OUT"] = "study"
    files = [SMALL, ROOT / "examples/cities6.tsp"]
    template = ROOT / "slurm/templates/array.sbatch"
    slurm("sbatch", "--wait", "--array=0-3", template, *files, "--", "--generations", "5")
    results = [json.loads(f.read_text()) for f in qorral.folder.glob("study/*/result.json")]
    assert sorted((result["problem"], result["seed"]) for result in results) == [
        ("maxcut", 0),
        ("maxcut", 1),
        ("tsp", 0),
        ("tsp", 1),
    ]


def test_the_shards_of_an_array_merge_into_one_study(qorral, slurm):
    study = ["benchmark", SMALL, "-k", "3", "--runs", "3", "--generations", "5", "--out", "merged"]
    slurm("sbatch", "--wait", "--array=1-2", ROOT / "slurm/templates/study.sbatch", *study)
    report = qorral("report merged")
    assert (report["cells"], report["done"]) == (6, 6)
