"""A real Spark cluster for the tests, on loopback or across network namespaces."""

import json
import os
import shutil
import subprocess
from contextlib import ExitStack, contextmanager

import nbformat
import psutil
from support import QUICK, REAL, write_notebook

from assimilab import library, spark
from assimilab.cluster import Host
from assimilab.toolchain import find_jdk

QUICK_ON_SPARK = (*QUICK, f"-Dspark.executor.extraJavaOptions={QUICK[0]}")
"""For a driver and executors that do little but start."""


class Cluster:
    """The cluster that is running in this checkout, and drivers on its master's host."""

    def __init__(self, checkout, probes, host=None):
        self.checkout = checkout
        self.prefix = host.prefix if host else ()
        self.variables = cluster_variables() | ({"SPARK_LOCAL_IP": host.address} if host else {})
        self.prelude = [f"%classpath {probes}", "import org.assimilab.spark.Probes.*;"]
        folder = spark.own_cluster(checkout)
        self.master = (folder / "master").read_text()
        record = json.loads((folder / "processes.json").read_text())
        self.daemons = [psutil.Process(pid) for pid, _ in record["processes"].values()]

    def running(self, folder, *cells, jit=QUICK_ON_SPARK):
        path = write_notebook(folder / "sweeps.ipynb", *self.prelude, *cells)
        arguments = ["run", "--scale", "paper", "--spark", self.master, "--out", folder / "out"]
        variables = {"ASSIMILAB_STORE": folder / "store", "ASSIMILAB_SEED": 7, **self.variables}
        return self.checkout.started(*arguments, path, prefix=self.prefix, jit=jit, **variables)

    def run(self, folder, *cells, jit=QUICK_ON_SPARK):
        with self.running(folder, *cells, jit=jit) as process:
            return self.values(folder, process)

    def values(self, folder, process):
        """Each cell's value, which is all that it may show."""
        printed, _ = process.communicate(timeout=600)
        assert process.returncode == 0, printed
        ran = nbformat.read(folder / "out/sweeps.ipynb", 4).cells[len(self.prelude) :]
        assert [cell.outputs for cell in ran if len(cell.outputs) != 1] == []
        return [cell.outputs[0].data["text/plain"] for cell in ran]


def cluster_variables():
    return {"SPARK_HOME": spark.ensure_home(REAL, find_jdk()), "SPARK_CONF_DIR": None}


def compile_probes(folder):
    jdk = find_jdk()
    source = REAL.root / "lib/spark/src/test/java/org/assimilab/spark/Probes.java"
    javac = [jdk.java.with_stem("javac"), f"-J{QUICK[0]}", "-proc:none", "-d", folder]
    subprocess.run([*javac, "-cp", library.ensure(REAL, jdk) / "*", source], check=True)
    return folder


class NoNamespacesError(Exception):
    """This machine, or this user, cannot make them."""


@contextmanager
def separate_hosts():
    """Three network namespaces on a bridge in the first. The machine's own network is untouched."""
    program = shutil.which("ip") or shutil.which("ip", path="/usr/sbin:/sbin")
    if program is None:
        raise NoNamespacesError("there is no `ip`: install iproute2, on Linux")

    def ip(*words):
        done = subprocess.run([program, *words], capture_output=True, text=True, check=False)
        if done.returncode:
            raise NoNamespacesError(f"`ip {' '.join(words)}` says: {done.stderr.strip()}")

    hub, *_ = names = [f"assimilab-{os.getpid()}-{k}" for k in range(3)]
    with ExitStack() as removals:
        for k, name in enumerate(names):
            ip("netns", "add", name)
            removals.callback(subprocess.run, [program, "netns", "delete", name], check=True)
            if name == hub:
                ip("-n", hub, "link", "add", "name", "wire", "type", "bridge")
            else:
                pair = ["name", f"port{k}", "type", "veth", "peer", "name", "wire", "netns", name]
                ip("-n", hub, "link", "add", *pair)
                ip("-n", hub, "link", "set", "dev", f"port{k}", "master", "wire", "up")
            ip("-n", name, "address", "add", f"192.0.2.{k + 1}/24", "dev", "wire")
            for device in ("lo", "wire"):
                ip("-n", name, "link", "set", "dev", device, "up")
        ip("netns", "exec", hub, "true")
        yield [Host(f"192.0.2.{k + 1}", (program, "netns", "exec", n)) for k, n in enumerate(names)]
