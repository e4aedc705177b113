"""One seed gives one result, whatever happens to the vQPUs or the coordinator on the way."""

import os
import random
import shutil
import signal
import subprocess
import time
from collections import Counter

import pytest
from conftest import GRAPH, essence, steps, wait_until

RUN = "--shots 1000 --generations 400 --json"
SOAK_RUN = "--shots 1000 --generations 100 --json"

# The three ways in which work reaches a vQPU: as trials, as circuits, and as whole runs.
PATHS = ("--split population", "--split basis", "--runs 3 --placement nodes")


def progress(folder):
    """Changes whenever a solve has taken new steps, also where workers do its runs."""
    try:
        saved = [file.stat().st_mtime_ns for file in folder.glob("workers/run-*.bin")]
    except FileNotFoundError:
        saved = []
    return steps(folder), max(saved, default=0)


def test_on_one_three_and_six_vqpus_and_for_two_clients_at_once(qorral):
    short = "--shots 1000 --generations 20 --seed 1"
    expected = essence(qorral("solve", GRAPH, short))
    for more in ("-n 1", "-n 2 --grow", "-n 3 --grow"):
        qorral("raise --local", more)
        clients = [qorral.start("solve", GRAPH, short, "--family default --json") for _ in range(2)]
        assert [essence(qorral.finish(client)) for client in clients] == [expected] * 2
    assert [vqpu["evaluations"] > 0 for vqpu in qorral.alive()] == [True] * 6


def test_with_one_vqpu_killed_one_frozen_for_good_and_one_joining(qorral):
    first, second, third = qorral("raise -n 3 --local")["vqpus"]
    run = qorral.start("solve", GRAPH, RUN, "--seed 2 --family default --out run")
    wait_until(lambda: steps(qorral.folder / "run") > 3)
    os.kill(first["pid"], signal.SIGKILL)
    os.kill(second["pid"], signal.SIGSTOP)
    # The third waits too, so that the run cannot end before the new one is there.
    os.kill(third["pid"], signal.SIGSTOP)
    (joined,) = qorral("raise -n 1 --local --grow")["vqpus"]
    seen = steps(qorral.folder / "run")
    wait_until(lambda: steps(qorral.folder / "run") > seen)
    os.kill(third["pid"], signal.SIGCONT)
    assert essence(qorral.finish(run)) == essence(qorral("solve", GRAPH, RUN, "--seed 2"))
    assert {vqpu["id"]: vqpu["evaluations"] for vqpu in qorral.alive()}[joined["id"]] > 0


def test_a_study_on_workers_with_one_killed_and_one_frozen_for_good(qorral):
    first, second, _ = qorral("raise -n 3 --local")["vqpus"]
    flags = "-k 3 --runs 6 --shots 1000 --generations 60 --json"
    study = qorral.start("study benchmark", GRAPH, flags, "--family default --out there")
    wait_until(lambda: any(qorral.folder.glob("there/cells/*.json")))
    os.kill(first["pid"], signal.SIGKILL)
    os.kill(second["pid"], signal.SIGSTOP)
    assert study.poll() is None
    assert qorral.finish(study)["done"] == 12
    qorral("study benchmark", GRAPH, flags, "--out here")
    summaries = [(qorral.folder / name / "summary.csv").read_text() for name in ("there", "here")]
    assert summaries[0] == summaries[1]


class Soak:
    """Brings one random fault after another on a run, always after it has taken new steps."""

    def __init__(self, qorral):
        self.qorral = qorral
        self.random = random.Random(1)
        self.faults = Counter()
        self.pids = [vqpu["pid"] for vqpu in qorral("raise -n 3 --local")["vqpus"]]

    def solve(self, seed, path, faults):
        """Brings faults on one solve until it ends, or the soak has had this many."""
        folder = self.qorral.folder / f"run{seed}"
        flags = f"{path} --seed {seed} --family default --resume --checkpoint-every 0.1 --out"
        self.start = lambda: self.qorral.start("solve", GRAPH, SOAK_RUN, flags, folder)
        self.run = self.start()
        while True:
            seen = progress(folder)
            wait_until(lambda seen=seen: self.run.poll() is not None or progress(folder) != seen)
            if self.faults.total() >= faults or (folder / "result.json").exists():
                return self.qorral.finish(self.run)
            assert self.run.poll() is None, self.run.log.read_text()
            fault = self.random.choices(
                [self.freeze_vqpu, self.kill_vqpu, self.kill_coordinator, self.stop_coordinator],
                weights=[5, 2, 2, 1],
            )[0]
            fault()
            self.faults[fault.__name__] += 1

    def freeze_vqpu(self):
        pid = self.random.choice(self.pids)
        os.kill(pid, signal.SIGSTOP)
        time.sleep(self.random.uniform(0.1, 1.2))
        os.kill(pid, signal.SIGCONT)

    def kill_vqpu(self):
        os.kill(self.pids.pop(self.random.randrange(len(self.pids))), signal.SIGKILL)
        self.pids.append(self.qorral("raise -n 1 --local --grow")["vqpus"][0]["pid"])

    def kill_coordinator(self, how=signal.SIGKILL):
        self.run.send_signal(how)
        self.run.communicate(timeout=60)
        self.run = self.start()

    def stop_coordinator(self):
        self.kill_coordinator(signal.SIGTERM)


def test_a_soak_of_fifty_faults_loses_nothing(qorral):
    qorral.start_quickly()
    soak = Soak(qorral)
    seed = 0
    for path, faults in zip(PATHS, (17, 33, 50), strict=True):
        runs = 3 if "--runs" in path else 1
        while soak.faults.total() < faults:
            seed += 1
            result = soak.solve(seed, path, faults)
            # The same scalar kernel is quicker with the optimising compiler.
            del qorral.env["QORRAL_JAVA_OPTS"]
            flags = f"--seed {seed} --runs {runs} --backend scalar"
            alone = qorral("solve", GRAPH, SOAK_RUN, flags)
            qorral.start_quickly()
            assert essence(result) == essence(alone)
            rows = (qorral.folder / f"run{seed}/history.csv").read_text().splitlines()[1:]
            assert [int(row.split(",")[2]) for row in rows] == list(range(101)) * runs
    assert len(soak.faults) == 4


@pytest.fixture
def hosts(qorral):
    """Three network namespaces, each linked to a bridge in a fourth, where all commands run."""
    if os.geteuid() != 0 or not shutil.which("ip"):
        pytest.skip("needs root and iproute2")
    hub, *names = (f"qorral{os.getpid()}-{i}" for i in range(4))

    def ip(namespace, command):
        subprocess.run(["ip", "-n", namespace, *command.split()], check=True)

    try:
        for name in (hub, *names):
            subprocess.run(["ip", "netns", "add", name], check=True)
            ip(name, "link set lo up")
        ip(hub, "link add switch up type bridge")
        ip(hub, "address add 10.99.0.254/24 dev switch")
        for i, name in enumerate(names):
            ip(hub, f"link add port{i} up master switch type veth peer name net0 netns {name}")
            ip(name, f"address add 10.99.0.{i + 1}/24 dev net0")
            ip(name, "link set net0 up")
        qorral.prefix = ["ip", "netns", "exec", hub]
        yield names, lambda port, state: ip(hub, f"link set port{port} {state}")
    finally:
        # The family's addresses mean something in these namespaces only, so it goes with them.
        shutil.rmtree(qorral.home, ignore_errors=True)
        qorral.prefix = []
        for name in (hub, *names):
            subprocess.run(["ip", "netns", "delete", name], check=False)


def test_on_separate_hosts_with_one_cut_off(qorral, hosts):
    names, set_link = hosts
    for name in names:
        qorral.start("node --interface auto --threads 1", prefix=["ip", "netns", "exec", name])
    flags = "--seed 4"
    run = qorral.start("solve", GRAPH, RUN, flags, "--family default --wait-for 3 --out run")
    wait_until(lambda: steps(qorral.folder / "run") > 3)
    set_link(0, "down")
    assert run.poll() is None
    assert essence(qorral.finish(run)) == essence(qorral("solve", GRAPH, RUN, flags))
    assert sorted(vqpu["host"] for vqpu in qorral.alive()) == ["10.99.0.2", "10.99.0.3"]
    set_link(0, "up")
    wait_until(lambda: len(qorral.alive()) == 3)
