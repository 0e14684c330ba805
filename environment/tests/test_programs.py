"""A model's programs end with the cell that runs them, and with the kernel."""

import psutil
import pytest
from support import has_ended, kernel_in, posix_only, wait_until

pytestmark = posix_only

HANGING = """
var script = "sleep 600 & echo $$ $! > p; mv p \\"$0/pids{{member}}\\"; wait";
ProgramModel.of(List.of("sh", "-c", script, Path.of("").toAbsolutePath().toString()), 1, 1)
    .reads("in").writes("out").atOnce(2).workIn(Path.of("work"))
    .stepper().stepAll(new double[2][1]);"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("programs")


@pytest.fixture(scope="module")
def session(folder):
    with kernel_in(folder) as started:
        yield started


@pytest.fixture
def running(session, folder):
    """Two members' programs, and a child of each."""
    files = [folder / "pids0", folder / "pids1"]
    session.client.execute(HANGING)
    wait_until(lambda: all(file.exists() for file in files))
    processes = [psutil.Process(int(pid)) for file in files for pid in file.read_text().split()]
    assert [has_ended(process) for process in processes] == [False] * 4
    for file in files:
        file.unlink()
    return processes


def test_the_stop_button_ends_the_programs(session, folder, running):
    session.manager.interrupt_kernel()
    wait_until(lambda: all(map(has_ended, running)), seconds=30)
    wait_until(lambda: not any((folder / "work").iterdir()), seconds=30)
    while (reply := session.client.get_shell_msg(timeout=60))["msg_type"] != "execute_reply":
        pass
    assert reply["content"]["status"] == "error"
    assert session.text("6 * 7") == "42"


def test_no_program_outlives_a_killed_kernel(session, running):
    """It comes last, since it ends the kernel that the tests share."""
    session.process.kill()
    wait_until(lambda: all(map(has_ended, running)), seconds=30)
