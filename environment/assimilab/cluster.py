"""The `cluster` command: a standalone Spark master and two workers on this machine's loopback."""

import json
import os
import re
import secrets
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

import psutil

from assimilab import spark
from assimilab.errors import LabError
from assimilab.files import read_or_empty, remove_tree, write_whole
from assimilab.kernel import Kernel
from assimilab.layout import Layout
from assimilab.locks import exclusive
from assimilab.processes import become, child_environment
from assimilab.settings import Settings
from assimilab.toolchain import Jdk

_VERSION = 1
_START_SECONDS = 300
_STOP_SECONDS = 20
_SETTINGS = """\
spark.authenticate true
spark.authenticate.secret {secret}
spark.master.rest.enabled false
spark.port.maxRetries 0
spark.worker.cleanup.enabled true
spark.worker.cleanup.interval 60
spark.worker.cleanup.appDataTtl 600
"""


@dataclass(frozen=True)
class Host:
    """Where a daemon listens, and the words before its command that put it there."""

    address: str
    prefix: tuple[str, ...] = ()


THIS_MACHINE = (Host(spark.LOOPBACK),) * 3
"""Of the master and of each worker."""


def start(
    layout: Layout, jdk: Jdk, port: int, cores: int | None, hosts: Sequence[Host] = THIS_MACHINE
) -> str:
    """Returns the master's address once both workers have joined it."""
    folder = spark.own_cluster(layout)
    if named := spark.named_home():
        spark.require_runs_on(named, jdk, with_secret=True)
    installed = spark.Spark.prepare(layout, jdk)
    with exclusive(folder.with_suffix(".lock")):
        if _running(folder):
            address = read_or_empty(folder / "master")
            raise LabError(f"a cluster is running at {address}: end it with `cluster stop` first.")
        remove_tree(folder)
        # Whoever has the secret can run code as this user.
        folder.mkdir(mode=0o700)
        write_whole(folder / "spark-defaults.conf", _SETTINGS.format(secret=secrets.token_hex()))
        daemons = _Daemons(layout, jdk, installed)
        try:
            daemons.launch("master", hosts[0], "master", str(port))
            address = daemons.await_ready()
            cores = cores or max(1, (os.cpu_count() or 1) // 2)
            megabytes = max(2048, int(0.4 * psutil.virtual_memory().total) >> 20)
            offer = ["worker", address, str(cores), str(megabytes)]
            for name, host in zip(("worker-1", "worker-2"), hosts[1:], strict=True):
                daemons.launch(name, host, *offer, folder / name)
            daemons.await_ready()
            write_whole(folder / "master", address)
        except BaseException:
            _end(folder)
            raise
    return address


def stop(layout: Layout) -> str:
    """Ends the daemons that `start` started, and their executors. Returns a report."""
    folder = spark.own_cluster(layout)
    with exclusive(folder.with_suffix(".lock")):
        return "Stopped the cluster." if _end(folder) else "No cluster was running."


def measure(layout: Layout, jdk: Jdk, master: str | None, members: int, size: int) -> NoReturn:
    """Prints what Spark adds to a cycle: on this master, that of the settings, or our own."""
    settings = Settings.read(layout, "paper", master)
    if not settings.spark:
        own = spark.own_cluster(layout)
        if not _running(own):
            raise LabError("no cluster is running: use `cluster start`, or give --spark MASTER.")
        settings = Settings.read(layout, "paper", read_or_empty(own / "master"))
    spark.require_reachable(settings.spark)
    kernel = Kernel.prepare(layout, jdk, settings)
    program = ["org.assimilab.spark.Overhead", str(members), str(size)]
    become([*kernel.command[:-1], *program], kernel.environment)


class _Daemons:
    def __init__(self, layout: Layout, jdk: Jdk, installed: spark.Spark) -> None:
        self._layout = layout
        self._folder = spark.own_cluster(layout)
        self._command = [str(jdk.java), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m"]
        self._command += [*jdk.quiet_flags(), *installed.java_flags(self._folder / "scratch")]
        self._command += ["-cp", os.pathsep.join(installed.class_path())]
        self._command += ["org.assimilab.spark.Daemon"]
        # Executors inherit this. As on another machine, they learn all else from their driver.
        self._environment = {
            name: value
            for name, value in child_environment().items()
            if not name.startswith(("ASSIMILAB_", "SPARK_"))
        } | {
            "JAVA_HOME": str(jdk.home),
            "SPARK_HOME": str(installed.home),
            "SPARK_CONF_DIR": str(self._folder),
            "SPARK_SCALA_VERSION": "2.13",
        }
        self._started: dict[str, subprocess.Popen[bytes]] = {}
        self._record: dict[str, tuple[int, float]] = {}

    def launch(self, name: str, host: Host, *arguments: str | Path) -> None:
        self._layout.logs.mkdir(parents=True, exist_ok=True)
        with self._log(name).open("wb") as log:
            process = self._started[name] = subprocess.Popen(
                [*host.prefix, *self._command, *arguments],
                cwd=self._folder,
                env=self._environment | {"SPARK_LOCAL_IP": host.address},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        self._record[name] = (process.pid, _start_after_boot(psutil.Process(process.pid)))
        record = {"version": _VERSION, "processes": self._record}
        write_whole(self._folder / "processes.json", json.dumps(record))

    def await_ready(self) -> str:
        """The master's address, once every daemon launched so far has printed it."""
        deadline, address = time.monotonic() + _START_SECONDS, ""
        for name, process in self._started.items():
            log = self._log(name)
            while not (ready := re.search(r"^ready (\S+)\n", read_or_empty(log), re.MULTILINE)):
                if process.poll() is not None or time.monotonic() > deadline:
                    if "BindException" in read_or_empty(log):
                        raise LabError("the master's port is taken: give another with --port.")
                    raise LabError(f"Spark's {name} did not start: see {log}")
                time.sleep(0.1)
            address = ready[1]
        return address

    def _log(self, name: str) -> Path:
        return self._layout.logs / f"spark-{name}.log"


def _start_after_boot(process: psutil.Process) -> float:
    """Tells a process from a later one with its number, even if the clock has been set since."""
    return process.create_time() - psutil.boot_time()


def _running(folder: Path) -> list[psutil.Process]:
    path = folder / "processes.json"
    found = []
    try:
        record = json.loads(read_or_empty(path) or '{"version": 1, "processes": {}}')
        if record["version"] > _VERSION:
            raise LabError(f"{path} has version {record['version']}: update assimilab.")
        for pid, started in record["processes"].values():
            with suppress(psutil.Error):
                process = psutil.Process(pid)
                ours = "org.assimilab.spark.Daemon" in process.cmdline()
                if ours and abs(_start_after_boot(process) - started) < 2:
                    found.append(process)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise LabError(f"{path} is damaged: end Spark's processes, and delete it.") from error
    return found


def _end(folder: Path) -> bool:
    processes = _running(folder)
    for daemon in list(processes):
        with suppress(psutil.Error):
            processes += daemon.children(recursive=True)
    # They hold nothing worth saving, and a master that ends gently waits for its workers.
    for process in processes:
        with suppress(psutil.Error):
            process.kill()
    deadline = time.monotonic() + _STOP_SECONDS
    while any(map(_is_alive, processes)) and time.monotonic() < deadline:
        time.sleep(0.05)
    remove_tree(folder)
    return bool(processes)


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False
