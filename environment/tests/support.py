"""What the tests share: a checkout to launch, and notebooks to give it."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import nbformat
import psutil
import pytest
from jupyter_client.manager import KernelManager

from assimilab.execution import OneKernel
from assimilab.kernel import Kernel
from assimilab.layout import WINDOWS, Layout
from assimilab.settings import Settings
from assimilab.status import is_progress_bar
from assimilab.toolchain import find_jdk

REAL = Layout.of_checkout()
CLAIMS_HEADER = "id,source,claim,published,measured,spread,trials,verdict\n"
LONG_COMPUTATION = """
Twin.of(Lorenz96.standard()).observe(Observations.all().every(0.05).noise(1.0))
    .cycles(20_000).seed(1).assimilate(Etkf.members(300))"""

QUICK = ("-XX:TieredStopAtLevel=1",)
"""A kernel's options unless a test gives others. They halve its cost, if it mostly compiles."""
OPTIMISED = (
    "-XX:+UnlockDiagnosticVMOptions",
    f"-XX:CompilerDirectivesFile={(REAL.root / 'lib/jit-directives.json').as_posix()}",
)
"""For a kernel that computes much, or whose loops must be compiled as a user's are."""

posix_only = pytest.mark.skipif(WINDOWS, reason="needs signals or shell scripts")


class Checkout(Layout):
    """A copy of the launcher in a folder of the test's own."""

    @classmethod
    def at(cls, root):
        ignore = shutil.ignore_patterns("tests", "__pycache__", ".*")
        shutil.copytree(REAL.environment, root / "environment", ignore=ignore)
        (root / "notebooks").mkdir()
        return cls(root)

    @contextmanager
    def started(self, *arguments, cwd=None, prefix=(), jit=QUICK, **variables):
        """The running launcher. Whatever it started ends with the block."""
        variables = {"ASSIMILAB_JAVA_OPTIONS": " ".join(f'"{flag}"' for flag in jit)} | variables
        environment = {
            name: str(v) for name, v in (os.environ | variables).items() if v is not None
        }
        with subprocess.Popen(
            [*prefix, sys.executable, self.launcher, *arguments],
            cwd=cwd or self.root.parent,
            env=environment | {"PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process:
            try:
                yield process
            finally:
                if process.poll() is None:
                    for child in psutil.Process(process.pid).children(recursive=True):
                        with suppress(psutil.NoSuchProcess):
                            child.kill()
                    process.kill()

    def lab(self, *arguments, **options):
        """The launcher's exit code and all that it printed."""
        with self.started(*arguments, **options) as process:
            printed, _ = process.communicate(timeout=600)
        return process.returncode, printed


class Ran:
    """What a cell has sent."""

    def __init__(self, reply, messages):
        self.reply = reply["content"]
        self.status = self.reply["status"]
        self.messages = messages

    def of(self, kind):
        return [m["content"] for m in self.messages if m["msg_type"] == kind]

    def shown(self, kind="display_data"):
        bundles = [content["data"] for content in self.of(kind)]
        return "\n".join(b.get("text/plain", "") for b in bundles if not is_progress_bar(b))

    def printed(self, name="stdout"):
        return "".join(content["text"] for content in self.of("stream") if content["name"] == name)

    def error(self):
        (error,) = self.of("error")
        return re.sub(r"\x1b\[[\d;]*m", "", "\n".join(error["traceback"]))


class Session:
    """A real kernel."""

    def __init__(self, manager):
        self.manager = manager
        self.client = manager.client()
        self.process = psutil.Process(manager.provisioner.pid)

    def run(self, code, stop_at=None, **metadata):
        """Runs a cell, and presses the stop button once a message has the text `stop_at`."""
        content = {"code": code, "silent": False, "allow_stdin": False, "stop_on_error": True}
        request = self.client.session.msg("execute_request", content, metadata=metadata)
        self.client.shell_channel.send(request)
        messages = []
        while not messages or messages[-1]["content"].get("execution_state") != "idle":
            message = self.client.get_iopub_msg(timeout=120)
            if message["parent_header"].get("msg_id") == request["msg_id"]:
                messages.append(message)
                output = message["msg_type"] != "execute_input"
                if stop_at and output and stop_at in str(message["content"]):
                    stop_at = None
                    self.manager.interrupt_kernel()
        reply = self.client.get_shell_msg(timeout=120)
        while reply["parent_header"]["msg_id"] != request["msg_id"]:
            reply = self.client.get_shell_msg(timeout=120)
        return Ran(reply, messages)

    def _outputs(self, code):
        """The cell must neither fail nor warn."""
        messages = []
        self.client.execute_interactive(code, timeout=120, output_hook=messages.append)
        contents = [message["content"] for message in messages]
        assert [c for c in contents if "traceback" in c or c.get("name") == "stderr"] == []
        return messages

    def value(self, code):
        """The MIME bundle of a cell's last value."""
        results = [m for m in self._outputs(code) if m["msg_type"] == "execute_result"]
        return results[0]["content"]["data"] if results else {}

    def text(self, code):
        return self.value(code)["text/plain"]

    def printed(self, code):
        return "".join(
            m["content"]["text"] for m in self._outputs(code) if m["msg_type"] == "stream"
        )

    def cpu_seconds(self):
        return sum(self.process.cpu_times()[:2])


@contextmanager
def kernel_in(folder, *java_options, jit=QUICK, kind=Session):
    """A kernel that works in this folder, and has its store there."""
    settings = Settings("classroom", 0, folder / "store", REAL.data, None, jit + java_options)
    kernel = Kernel.prepare(REAL, find_jdk(), settings)
    manager = KernelManager(
        kernel_spec_manager=OneKernel(kernel), connection_file=str(folder / "connection.json")
    )
    manager.start_kernel(cwd=folder, env=kernel.environment)
    session = kind(manager)
    try:
        session.client.start_channels()
        session.client.wait_for_ready(timeout=120)
        yield session
    finally:
        session.client.stop_channels()
        manager.shutdown_kernel(now=True)


def notebook_of(*sources):
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(s) for s in sources])


def write_notebook(path, *sources):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook_of(*sources), path)
    return path


def write_program(path, script):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.05)
    return value


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
