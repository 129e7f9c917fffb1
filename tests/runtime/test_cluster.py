import contextlib
import os
import socket
import subprocess
import sys

import pytest

from core.errors import InputError
from core.formats import parse_scenario
from core.formats.ctoc8.sc import sc_text
from core.mission import run_mission
from tests.planners.test_tour import judged, tour_text
from tests.support import EXAMPLES, ROOT

distributed = pytest.importorskip("distributed")
SCENARIO = parse_scenario(
    tour_text(propulsion="electric", duration_days=12, dry_mass_kg=960, search_tasks=12, min_reward_m2=2),
    EXAMPLES,
)
SCHEDULER, WORKER = range(2)  # places in the list of a cluster's processes


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def cluster(folder):
    """Provide the address and the processes of a scheduler and two workers, on loopback."""
    port = free_port()
    address = f"tcp://127.0.0.1:{port}"
    loopback_only = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    processes = []
    worker = ["worker", address, "--nthreads", "1", "--no-nanny", "--local-directory", str(folder)]
    try:
        for arguments in (["scheduler", "--port", str(port)], worker, worker):
            command = [sys.executable, "-m", "dask", *arguments, *loopback_only]
            environment = os.environ | {"PYTHONPATH": str(ROOT)}
            processes.append(
                subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL)
            )
        with distributed.Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def on_one_core():
    return sc_text(run_mission(SCENARIO, workers=1))


def test_a_fixed_amount_of_work_gives_one_tour_on_any_number_of_cores(on_one_core):
    assert sc_text(run_mission(SCENARIO, workers=3)) == on_one_core
    assert judged(on_one_core, 12, 960) > 0


@pytest.mark.parametrize("victim", [WORKER, SCHEDULER], ids=["a worker", "the scheduler"])
def test_the_same_tour_comes_from_a_cluster_that_loses(victim, tmp_path, on_one_core):
    with cluster(tmp_path) as (address, processes):

        def kill_mid_search(_, text):
            if "best so far" in text:
                processes[victim].kill()

        result = run_mission(SCENARIO, scheduler=address, progress=kill_mid_search)
        assert processes[victim].poll() is not None
        assert sc_text(result) == on_one_core
        assert any("on this machine" in note for note in result.notes) == (victim == SCHEDULER)


def test_a_scheduler_that_is_not_there_is_named():
    with pytest.raises(InputError, match=r"^scheduler: cannot reach"):
        run_mission(SCENARIO, scheduler=f"tcp://127.0.0.1:{free_port()}")
