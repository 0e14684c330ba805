"""Sweeps on a real master with two workers. It downloads Spark, so only `.ci/spark` runs it."""

import ipaddress

import psutil
import pytest
from clusters import QUICK_ON_SPARK, Cluster, cluster_variables, compile_probes
from support import OPTIMISED, has_ended, posix_only, wait_until

from assimilab import spark

pytestmark = [pytest.mark.spark, posix_only]

PAPERS = """
import org.assimilab.papers.farchi2023.*;
import org.assimilab.papers.howard2023.*;
import org.assimilab.papers.penny2022.*;
import org.assimilab.papers.wikner2021.*;
import org.assimilab.papers.yang2021.*;
var analogs = Study.recorded().tuned(org.assimilab.papers.yang2021.Scheme.EIGHTH, 10);
var lorenz = org.assimilab.papers.wikner2021.Testbed.LORENZ_XZ;
var papers = Sweep.of("Papers", List.<Trial>of(
    new AnalogTrial(analogs, 3, 1, seed(1)),
    new TrainingTrial(Teacher.TRUTH, 8, 0, 4, 2, seed(1)),
    new AlternatingTrial(org.assimilab.papers.howard2023.Setting.BASE,
        new DenseStep.FixedGain(0.3), 20, seed(1)),
    new ValidTimeTrial(Surrogate.model2(1).nodes(200).steps(1500), 2, seed(1)),
    new ForecastTrial(lorenz.published().size(20, 300), 1.2, 1, 1),
    new Filtering(5, -1)));
var onSpark = papers.storeIn(Path.of("spark")).run();
var onThreads = papers.storeIn(Path.of("threads")).locally().run();
List.of(onSpark, onThreads, onSpark.rows().equals(onThreads.rows()))"""
SURROUNDINGS = """
Files.writeString(Path.of(System.getenv("ASSIMILAB_DATA"), "probe.txt"), "%s");
var stored = new org.assimilab.papers.howard2023.AllObsTrial(
    org.assimilab.papers.howard2023.Setting.BASE, 20, 9);
Sweep.of("", List.of(stored)).locally().run();
var probe = List.of(new Surroundings(stored));
var seen = Sweep.of("", probe).storeIn(Path.of("%s")).run().rows().get(0);
Stream.of("seed", "scale", "bytes", "reused").map(seen::value).toList()
    + " " + (seen.value("pid") != ProcessHandle.current().pid())"""
CELLS = {
    "surroundings": SURROUNDINGS % ("abc", "first"),
    "changed": SURROUNDINGS % ("abcde", "second"),
    "papers": PAPERS,
    "throwing": """
String complaint(Sweep<?> sweep) {
  try { return "" + sweep.run(); } catch (IllegalStateException e) { return e.getMessage(); }
}
complaint(Sweep.of("", List.of(new Filtering(1, 7), new Filtering(0, 7), new Filtering(5, 8))))
    + Sweep.of("\\nLater", List.of(new Filtering(5, 8))).run()""",
    "cell": """
double F = 8;
double drive(double x) { return F - x; }
var model = Model.ode(8, 0.05, (x, dxdt) -> {
  for (int i = 0; i < 8; i++)
    dxdt[i] = (x[(i + 1) % 8] - x[(i + 6) % 8]) * x[(i + 7) % 8] + drive(x[i]);
});
var twin = Twin.of(model).cycles(60);
record Entry(String name, Method method) {}
var entries = List.of(new Entry("few", Etkf.members(3)), new Entry("many", Etkf.members(12)));
Contest.Attempt<Entry> trial = (entry, seed) ->
    Row.of("rmse", twin.seed(seed).assimilate(entry.method()).rmse());
String both() {
  var sweep = Sweep.of("Cell", entries, Scale.seeds(1, 2), trial);
  var away = sweep.run();
  var here = sweep.withoutStore().locally().run();
  return away.table().name() + " " + away.rows().toString().equals(here.rows().toString())
      + " " + away.rows().equals(here.rows()) + " " + away.values("rmse")[3];
}
both()""",
    "edited": "double drive(double x) { return F - 0.9 * x; }\nboth()",
    "contest": """
var entry = Contest.lowest("rmse").tuneOn(50, 1).scoreOn(60, 2).enter("E", entries, trial);
var found = BayesianSearch.box().linear("x", 0, 9).firstPoints(2).rounds(1, 1)
    .minimise(p -> Math.abs(drive(p[0])), 1);
entry.table().name() + " " + (entry.coreSeconds() > 0) + " " + found""",
    "staying": """
var printed = new ByteArrayOutputStream();
var console = System.out;
System.setOut(new PrintStream(printed));
var log = new Vector<Long>();
void keep(List<Long> list, long seed) { list.add(seed); }
var logged = Sweep.of("L", new long[] {1, 2, 3}, seed -> { keep(log, seed); return Row.empty(); });
var worker = new Thread();
var busy = Sweep.of("B", new long[] {1}, seed -> Row.of("p", worker.getPriority()));
var titles = logged.run().table().name() + " " + log.size() + " " + busy.run().table().name();
System.setOut(console);
titles + "\\n" + printed""",
    "stop": """
void await(String event) throws Exception {
  while (Stream.of(new File(".").list()).noneMatch(f -> f.startsWith(event))) Thread.sleep(20);
}
var gated = Sweep.of("", List.of(new Gated(new File("").getAbsolutePath(), 0)));
var ending = new FutureTask<>(() -> complaint(gated));
var thread = new Thread(ending);
thread.start();
await("started");
thread.interrupt();
await("stopped");
thread.join();
String ended() throws Exception {
  try { return ending.get(); } catch (ExecutionException e) { return e.getMessage(); }
}
ended()""",
}
GATED = """
var gated = IntStream.range(0, 8).mapToObj(n -> new Gated(new File("").getAbsolutePath(), n));
var results = Sweep.of("Gated", gated.toList()).run();
var plain = IntStream.range(0, 8).mapToObj(n -> new Filtering(5, n)).toList();
results + " " + results.rows().equals(Sweep.of("", plain).locally().run().rows())"""


@pytest.fixture(scope="module")
def cluster(moved, tmp_path_factory):
    probes = compile_probes(tmp_path_factory.mktemp("probes"))
    try:
        start = ["cluster", "start", "--port", "0", "--cores", "1"]
        code, printed = moved.lab(*start, **cluster_variables())
        assert code == 0, printed
        cluster = Cluster(moved, probes)
        assert printed.splitlines()[-1] == cluster.master
        yield cluster
    finally:
        moved.lab("cluster", "stop")


@pytest.fixture(scope="module")
def shown(cluster, tmp_path_factory):
    """One driver serves all these cells, since it takes long to start."""
    values = cluster.run(tmp_path_factory.mktemp("sweeps"), *CELLS.values(), jit=OPTIMISED)
    return dict(zip(CELLS, values, strict=True))


def listening(process):
    found = (c.laddr.ip for c in process.net_connections() if c.status == psutil.CONN_LISTEN)
    return [ipaddress.ip_address(address.removeprefix("::ffff:")) for address in found]


def events(folder, kind):
    """The seed and the executor of each event of this kind."""
    return sorted(tuple(map(int, path.name.split("-")[1:])) for path in folder.glob(f"{kind}-*"))


def test_each_daemon_has_one_port_on_loopback_and_so_no_web_page(cluster):
    assert [[ip.is_loopback for ip in listening(d)] for d in cluster.daemons] == [[True]] * 3


def test_a_second_cluster_is_refused(cluster):
    code, printed = cluster.checkout.lab("cluster", "start", **cluster.variables)
    assert code == 1
    assert f"running at {cluster.master}" in printed


def test_a_trial_of_each_paper_gives_the_row_that_threads_give(shown):
    counts = "6 trials, 1 diverged, 1 overconfident"
    assert shown["papers"] == f"[Papers (6 run on Spark): {counts}, Papers: {counts}, true]"


def test_an_executor_has_the_seed_the_scale_the_data_and_a_shared_store(shown):
    assert shown["surroundings"] == "[7000021.0, 1.0, 3.0, 1.0] true"


def test_changed_data_reach_the_executors(shown):
    assert shown["changed"] == "[7000021.0, 1.0, 5.0, 1.0] true"


def test_trials_that_throw_are_named_and_the_others_go_on(shown):
    first, second, later = shown["throwing"].splitlines()
    assert first.startswith("2 of 3 trials threw. The first was Filtering[members=1, seed=7]: ")
    assert "IllegalArgumentException" in first
    assert second.startswith("Then Filtering[members=0, seed=7]")
    assert later.startswith("Later (1 of 1 trials from the store)")


def test_a_lambda_of_a_cell_gives_the_rows_and_statuses_that_threads_give(shown):
    for name in ("cell", "edited"):
        assert shown[name].startswith("Cell (4 run on Spark) true true ")
    assert shown["cell"] != shown["edited"]


def test_contests_and_searches_go_to_the_cluster(shown):
    assert shown["contest"].startswith("The tuning of E (4 run on Spark) true ")
    assert shown["contest"].endswith("(3 run on Spark)")


def test_what_cannot_travel_is_named_and_runs_here(shown):
    titles, notes = shown["staying"].split("\n", 1)
    assert titles == "L (kept off Spark; not stored) 3 B (not stored; kept off Spark)"
    assert "'L' is kept off Spark, since it changes the variable log" in notes
    assert "'B' is kept off Spark, since the variable worker holds a java.lang.Thread" in notes


def test_stopping_a_sweep_stops_its_trials(shown):
    assert "StoppedException" in shown["stop"]


def test_measure_finds_the_running_cluster_and_prints_the_overhead(cluster):
    options = (*QUICK_ON_SPARK, "-Dspark.cores.max=1")
    arguments = ["cluster", "measure", "--members", "2", "--size", "9"]
    code, printed = cluster.checkout.lab(*arguments, jit=options, **cluster.variables)
    assert code == 0, printed
    assert " s to a cycle of 2 members of 9 values" in printed


def test_killing_a_worker_and_then_the_driver_loses_no_trial_and_repeats_none(cluster, tmp_path):
    def waiting(count):
        """The executors of the trials that wait at their gates, once there are that many."""

        def found():
            assert process.poll() is None, process.stdout.read()
            started = events(tmp_path, "started")
            now = {seed: pid for seed, pid in started if pid not in dead and seed not in released}
            return now if len(now) == count else None

        return wait_until(found, 300)

    def release(*seeds):
        released.update(seeds)
        for seed in seeds:
            (tmp_path / f"go-{seed}").touch()
        wait_until(lambda: len(list(tmp_path.glob("store/*Gated/*.json"))) == len(released), 300)

    released, dead = set(), set()
    with cluster.running(tmp_path, GATED) as process:
        release(*waiting(2))
        (lost, victim), (other, survivor) = waiting(2).items()
        victim, survivor = psutil.Process(victim), psutil.Process(survivor)
        assert {victim.parent(), survivor.parent()} == set(cluster.daemons[1:])
        (driver,) = psutil.Process(process.pid).children()
        assert all(ip.is_loopback for p in (driver, victim) for ip in listening(p))

        victim.parent().kill()
        wait_until(lambda: has_ended(victim))
        dead.add(victim.pid)
        release(other)
        while lost not in released:
            release(*waiting(1))
        assert (lost, survivor.pid) in events(tmp_path, "finished")

        waiting(1)
        driver.kill()
        assert process.wait(120) == 1
        wait_until(lambda: has_ended(survivor))

    kept = len(released)
    for seed in range(8):
        (tmp_path / f"go-{seed}").touch()
    assert cluster.run(tmp_path, GATED) == [
        f"Gated ({kept} of 8 trials from the store; {8 - kept} run on Spark): "
        "8 trials, 0 diverged true"
    ]
    assert [seed for seed, _ in events(tmp_path, "finished")] == list(range(8))


def test_stop_ends_every_process_and_forgets_the_secret(cluster):
    assert cluster.checkout.lab("cluster", "stop") == (0, "Stopped the cluster.\n")
    assert all(map(has_ended, cluster.daemons))
    assert not spark.own_cluster(cluster.checkout).exists()
