"""Forecasts on a real cluster, whose master and workers each have a network of their own where the
machine allows. It downloads Spark, so only `.ci/spark` runs it.
"""

import re
import sys
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from clusters import (
    Cluster,
    NoNamespacesError,
    cluster_variables,
    compile_probes,
    separate_hosts,
)
from support import has_ended, posix_only, wait_until, write_program

from assimilab import cluster as launcher
from assimilab.toolchain import find_jdk

pytestmark = [pytest.mark.spark, posix_only]

PROGRAM = """awk -v t="$1" '{ printf "%.17g\\n", 0.9 * $1 + sin($1 + t) }' in.txt > out.txt"""
PYTHON = """
import numpy as np

def step(x, t):
    if np.abs(x).max() > 1e6:
        raise ValueError("too vast")
    return 0.9 * np.roll(x, 1, axis=1) + np.sin(x + t)
"""
CELLS = {
    "library": """
var here = new File("").getAbsolutePath();
Twin twinOf(Model model) {
  return Twin.of(model).observe(Observations.all().every(2 * model.timeStep())).spinUp(2).cycles(3);
}
String same(Twin twin) {
  var analyses = new ArrayList<double[][]>();
  Watcher keep = (cycle, members) -> analyses.add(members.copy().states());
  twin.assimilate(Enkf.members(4), keep);
  var run = twin.forecastOnSpark().assimilate(Enkf.members(4), keep);
  return run.settings().get("forecasts") + " " + analyses.size() + " "
      + Arrays.deepEquals(analyses.subList(0, 3).toArray(), analyses.subList(3, 6).toArray());
}
same(twinOf(Lorenz96.standard().withNoise(Covariance.diagonal(40, 0.1))))""",
    "cell": """
double F = 8;
double drive(double t, double x) { return F + Math.sin(t) - x; }
Model ring(double speed) {
  return Model.ode(8, 0.05, (t, x, dxdt) -> {
    for (int i = 0; i < 8; i++)
      dxdt[i] = speed * (x[(i + 1) % 8] - x[(i + 6) % 8]) * x[(i + 7) % 8] + drive(t, x[i]);
  });
}
same(twinOf(ring(1)))""",
    "parameter": """
var unknown = AugmentedModel.of(p -> ring(p[0]), Parameter.of("speed", 1, 0.1).drift(0.01));
same(twinOf(ring(1)).forecastWith(unknown))""",
    "program": """
import org.assimilab.bridge.*;
same(twinOf(ProgramModel.of(List.of(here + "/model.sh", "{{start}}"), 5, 0.5)
    .reads("in.txt").writes("out.txt")))""",
    "python": """
var python = twinOf(PythonModel.of(Path.of("model.py"), "step", 5, 0.5));
same(python)""",
    "edited": """
var source = Path.of("model.py");
Files.writeString(source, Files.readString(source).replace("0.9", "0.75"));
same(python)""",
    "trial": """
var twin = twinOf(ring(1));
var rows = Sweep.of("Inside", new long[] {1}, seed -> {
  var run = twin.seed(seed).forecastOnSpark().assimilate(Etkf.members(4));
  return Row.of("rmse", run.rmse()).with("sent", run.settings().containsKey("forecasts") ? 1 : 0);
}).run();
rows.table().name() + " " + rows.values("sent")[0] + " "
    + (rows.values("rmse")[0] == twin.seed(1).assimilate(Etkf.members(4)).rmse())""",
    "throwing": """
Twin held(String fate) {
  return Twin.of(Lorenz63.standard()).cycles(3).forecastWith(new Held(here + "/" + fate, fate));
}
String complaint(Twin twin) {
  try { return "" + twin.forecastOnSpark().assimilate(Enkf.members(8)).rmse(); }
  catch (RuntimeException e) { return e.getClass().getSimpleName() + ": " + e.getMessage(); }
}
complaint(held("throws"))""",
    "diverging": 'complaint(held("diverges"))',
    "raising": """
var oneVast = new double[8][5];
oneVast[6][0] = 1e7;
complaint(python.startFrom(Ensemble.wrap(oneVast)))""",
    "large": """
var vast = Model.discrete(14_000_000, 1, x -> {});
String refusal() {
  var unseen = ObservationSeries.onDemand(new double[] {1}, k -> Observation.none());
  try {
    return "" + Cycle.of(vast, unseen).scoresOnly().forecastOnSpark()
        .assimilate(Filter.freeRun(2), Ensemble.wrap(new double[2][vast.size()]));
  } catch (IllegalArgumentException e) { return e.getMessage(); }
}
refusal()""",
    "stop": """
long count(String fate, String event) {
  var names = new File(fate).list();
  return names == null ? 0 : Stream.of(names).filter(name -> name.startsWith(event)).count();
}
var ending = new FutureTask<>(() -> complaint(held("hangs")));
var thread = new Thread(ending);
thread.start();
while (count("hangs", "started") < 2 && !ending.isDone()) Thread.sleep(20);
thread.interrupt();
ending.get()""",
    "kill": """
var survived = held("waits").forecastOnSpark().assimilate(Enkf.members(8));
Files.createFile(Path.of("returned"));
while (!Files.exists(Path.of("looked"))) Thread.sleep(20);
"" + Arrays.deepEquals(survived.lastEnsemble().states(),
    Twin.of(Lorenz63.standard()).cycles(3).assimilate(Enkf.members(8)).lastEnsemble().states())""",
}


def events(folder, kind):
    """The member and the executor of each event of this kind."""
    return sorted(tuple(map(int, path.name.split("-")[1:3])) for path in folder.glob(f"{kind}-*"))


@pytest.fixture(scope="module")
def hosts():
    with ExitStack() as stack:
        try:
            found, lack = stack.enter_context(separate_hosts()), ""
        except NoNamespacesError as error:
            found, lack = launcher.THIS_MACHINE, str(error)
        yield SimpleNamespace(found=found, lack=lack)


@pytest.fixture(scope="module")
def cluster(moved, hosts, tmp_path_factory):
    probes = compile_probes(tmp_path_factory.mktemp("probes"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_HOME", str(cluster_variables()["SPARK_HOME"]))
        try:
            launcher.start(moved, find_jdk(), 0, 1, hosts.found)
            cluster = Cluster(moved, probes, hosts.found[0])
            cluster.variables["ASSIMILAB_PYTHON"] = sys.executable
            yield cluster
        finally:
            launcher.stop(moved)


@pytest.fixture(scope="module")
def seen(cluster, tmp_path_factory):
    """One driver serves all cells. In the last, a worker is killed with four members finished."""
    folder = tmp_path_factory.mktemp("forecasts")
    write_program(folder / "model.sh", PROGRAM)
    (folder / "model.py").write_text(PYTHON)
    gates = folder / "waits"
    found = SimpleNamespace(folder=folder)

    def until(condition):
        def met():
            assert process.poll() is None, process.stdout.read()
            return condition()

        return wait_until(met, 300)

    with cluster.running(folder, *CELLS.values()) as process:
        until(lambda: len(events(gates, "started")) == 2)
        for member in range(4):
            (gates / f"go-{member}").touch()
            until(lambda: len(events(gates, "started")) == member + 3)  # noqa: B023
        (found.lost, victim), (_, survivor) = events(gates, "started")[4:]
        found.victim, found.survivor = psutil.Process(victim), psutil.Process(survivor)
        (driver,) = psutil.Process(process.pid).children()
        if sys.platform == "linux":
            pids = (driver.pid, victim, survivor)
            found.networks = {Path(f"/proc/{pid}/ns/net").readlink() for pid in pids}

        found.victim.parent().kill()
        until(lambda: has_ended(found.victim))
        for member in range(4, 8):
            (gates / f"go-{member}").touch()
        until((folder / "returned").exists)
        # While the driver lives, so that it is not the executor's end that closes them.
        for fate in ("throws", "diverges", "hangs", "waits"):
            until(lambda: is_all_closed(folder / fate))  # noqa: B023
        found.survived = not has_ended(found.survivor)
        (folder / "looked").touch()
        found.values = dict(zip(CELLS, cluster.values(folder, process), strict=True))
    return found


def is_all_closed(folder):
    return events(folder, "opened") == events(folder, "closed") != []


def test_the_driver_and_each_executor_are_on_networks_of_their_own(hosts, request):
    if hosts.lack:
        pytest.skip(f"no network namespaces, so the other tests use loopback: {hosts.lack}")
    assert len(request.getfixturevalue("seen").networks) == 3


@pytest.mark.parametrize("model", ["library", "cell", "parameter", "program", "python", "edited"])
def test_the_analyses_are_those_of_one_machine(seen, model):
    assert seen.values[model] == "on Spark 6 true"


def test_a_trial_on_an_executor_forecasts_there(seen):
    assert seen.values["trial"] == "Inside (1 run on Spark) 0.0 true"


def test_a_failure_names_the_member_the_time_and_the_machine(seen, hosts):
    leg = r"The forecast of member 5 from time 0\.01 to 0\.02"
    host = "(" + "|".join(re.escape(host.address) for host in hosts.found[1:]) + ")"
    assert re.fullmatch(
        rf"IllegalStateException: {leg} failed on {host}: java.lang.ArithmeticException: no root",
        seen.values["throwing"],
    )
    assert re.match(rf"DivergedException: .*{leg} diverged\.", seen.values["diverging"])


def test_an_exception_in_python_comes_back_with_its_traceback(seen):
    message = seen.values["raising"]
    assert "The forecast of member 6 from time 0 to 1 failed on " in message
    assert 'model.py", line 6, in step' in message
    assert "ValueError: too vast" in message


def test_a_state_too_large_for_an_executor_is_refused(seen):
    assert seen.values["large"].endswith("states of 13421772: raise spark.executor.memory.")


def test_the_stop_button_stops_the_running_members_and_starts_no_more(seen):
    assert seen.values["stop"].startswith("StoppedException")
    hangs = seen.folder / "hangs"
    assert [member for member, _ in events(hangs, "stopped")] == [0, 1]
    assert events(hangs, "started") == events(hangs, "stopped")


def test_each_executor_opens_the_model_once_and_closes_it_after_the_run(seen):
    assert seen.survived
    executors = sorted(pid for _, pid in events(seen.folder / "waits", "opened"))
    assert executors == sorted([seen.victim.pid, seen.survivor.pid])


def test_a_lost_worker_costs_only_its_unfinished_member(seen):
    gates = seen.folder / "waits"
    starts = Counter(member for member, _ in events(gates, "started"))
    assert starts == Counter([*range(8), seen.lost])
    assert [member for member, _ in events(gates, "finished")] == list(range(8))
    assert seen.victim.pid in {pid for _, pid in events(gates, "finished")}
    assert seen.values["kill"] == "true"
