"""Sweeps written in cells, in real kernels that share a store."""

import random

import pytest
from support import REAL, kernel_in, wait_until, write_notebook

from assimilab import store
from assimilab.settings import Settings

MODEL = """
void lorenz(double[] x, double[] dxdt) {
  for (int i = 0; i < 8; i++)
    dxdt[i] = (x[(i + 1) % 8] - x[(i + 6) % 8]) * x[(i + 7) % 8] - x[i] + F;
}"""
TWIN = """
var model = Model.ode(8, 0.05, (x, dxdt) -> lorenz(x, dxdt));
var twin = Twin.of(model).cycles(30);"""
SWEEP = """
var swept = Sweep.of("S", List.of(1.02, 1.1), Scale.seeds(1, 2), (inflation, seed) ->
    Row.of("rmse", twin.seed(seed).assimilate(Etkf.members(12).inflation(inflation)).rmse())).run();
swept + " " + Arrays.toString(swept.values("rmse"))"""
FORCED = """
record Forced(double forcing) implements Trial {
  public Row run() { return Row.of("y", forcing * %d); }
}"""
HOLDER = 'Sweep.of("H", List.of(new Forced(1))).run().table().print()'
GATED = """
var gated = Sweep.of("G", Scale.seeds(0, 4), seed -> {
  while (seed > 1 && !new File("go").exists()) Progress.checkStop();
  return Row.of("y", F * seed);
}).threads(1).run();
gated + " " + Arrays.toString(gated.values("y"))"""

# Each name has several definitions, and the trial's value depends on every one.
EDITS = {
    "a": ["double a = 1;", "double a = 2;", "a = 3;", "a += 1;"],
    "w": ["double[] w = {1, 2};", "w[1] = 5;", "w[1] = 2;", "w = new double[] {1, 7};"],
    "m": ['var m = new HashMap<>(Map.of("k", 1.0));', 'm.put("k", 2.0);', 'm.put("k", 1.0);'],
    "inner": [f"double inner(double x) {{ return x {body}; }}" for body in ("+ a", "* a", "- a")],
    "outer": [
        "double outer(double x) { return inner(x) + 1; }",
        "double outer(double x) { return inner(x) + 2; }",
        "double outer(double x) { return DoubleStream.of(x).map(v -> 3 * inner(v)).sum(); }",
    ],
    "Gain": [
        f"record Gain(double g) {{ double of(double x) {{ return g * x + {c}; }} }}" for c in (0, 1)
    ],
    "gain": ["var gain = new Gain(2);", "var gain = new Gain(3);"],
    "f": [
        "DoubleUnaryOperator f = x -> x + w[1];",
        "f = x -> x * w[1];",
        "f = List.<DoubleUnaryOperator>of(x -> x + 1, x -> x + 2).get(0);",
        "f = List.<DoubleUnaryOperator>of(x -> x + 1, x -> x + 2).get(1);",
        "f = new DoubleUnaryOperator() { public double applyAsDouble(double x) { return -x; } };",
    ],
    "Box": ["class Box { static double size = 1; }", "Box.size = 2;", "Box.size = 1;"],
}
COMPARE = """
String compare() {
  Contest.Attempt<Double> trial = (s, seed) ->
      Row.of("y", f.applyAsDouble(gain.of(outer(s))) * m.get("k") + Box.size * seed);
  var swept = Sweep.of("R", List.of(0.5), new long[] {3}, trial).run();
  return swept.rows().get(0).equals(trial.run(0.5, 3)) + " " + swept;
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("sweeps")


@pytest.fixture(scope="module")
def first(folder):
    """What a first kernel computed, before it was stopped in a sweep and shut down."""
    with kernel_in(folder) as session:
        for cell in ("double F = 8;", MODEL, TWIN, FORCED % 8):
            session.value(cell)
        shown = {"sweep": session.text(SWEEP), "holder": session.text(HOLDER)}
        stored = len(list(folder.glob("store/*/*.json")))
        session.client.execute(GATED)
        wait_until(lambda: len(list(folder.glob("store/*/*.json"))) == stored + 2)
        session.manager.interrupt_kernel()
        assert session.client.get_shell_msg(timeout=60)["content"]["status"] == "error"
    return shown


@pytest.fixture(scope="module")
def second(folder, first):
    """A new kernel, in which the same things were defined in another order, among others."""
    with kernel_in(folder) as session:
        for cell in ("int other = 1;", "double F = 3;", MODEL.replace("+ F", "- F"), MODEL):
            session.value(cell)
        session.value("F = 8;" + TWIN + "twin.truth();")
        yield session


def test_a_new_kernel_reuses_the_rows_whatever_the_order_of_its_cells(first, second):
    assert first["sweep"].startswith("S: 4 trials")
    assert second.text(SWEEP) == first["sweep"].replace("S:", "S (4 of 4 trials from the store):")


def test_a_stopped_sweep_resumes_in_a_new_kernel(folder, second):
    (folder / "go").touch()
    assert second.text(GATED) == (
        "G (2 of 4 trials from the store): 4 trials, 0 diverged [0.0, 8.0, 16.0, 24.0]"
    )


def test_an_edited_record_is_computed_again_in_a_new_kernel(first, second):
    second.value(FORCED % 12)
    shown = second.text(HOLDER)
    assert "store" not in shown
    assert (" 8 " in first["holder"], " 12 " in shown) == (True, True)


def test_an_edit_of_the_model_computes_again_and_the_truth_follows(first, second):
    score = "%s.assimilate(Etkf.members(12)).rmse()"
    for edit in ("F = 8.5;", MODEL.replace("- x[i]", "- 0.9 * x[i]")):
        before = second.text(score % "twin")
        second.value(edit)
        assert second.text(SWEEP).startswith("S: 4 trials")
        assert second.text(score % "twin") == second.text(score % "twin.cycles(30)") != before
    second.value("F = 8;" + MODEL)
    assert "4 of 4 trials from the store" in second.text(SWEEP)


@pytest.mark.parametrize(
    ("setup", "value", "named"),
    [
        ("", 'DataFile.of("x.csv").hashCode() * 0', "reads a file with DataFile.of"),
        ("var dice = new Random(1);", "dice.nextDouble()", "the variable dice holds a random"),
        ("var log = new Vector<Long>(); List<Long> seen = log;", "seen.add(seed) ? 1 : 0", "seen"),
        ("var worker = new Thread();", "worker.getPriority()", "worker holds a java.lang.Thread"),
    ],
)
def test_what_cannot_be_keyed_is_named_before_the_work(folder, second, setup, value, named):
    (folder / "x.csv").write_text("t,x\n1,2\n2,3\n")
    second.value(setup)
    printed = second.printed(
        'System.out.println(Sweep.of("U", new long[] {1}, seed -> {'
        f' System.out.println("work"); return Row.of("y", {value}); }}).run());'
    )
    note, work, title = printed.splitlines()
    assert note.startswith("The sweep 'U' is not stored, since ")
    assert named in note
    assert (work, title) == ("work", "U (not stored): 1 trials, 0 diverged")


@pytest.mark.parametrize("seed", [1, 2])
def test_random_edits_never_meet_a_stale_row(second, seed):
    draw = random.Random(seed)
    for cell in [*(forms[0] for forms in EDITS.values()), COMPARE]:
        second.value(cell)
    titles = []
    for _ in range(30):
        edit = draw.choice(EDITS[draw.choice(list(EDITS))])
        second.value(edit)
        same, title = second.text("compare()").split(" ", 1)
        assert same == "true", edit
        assert "not stored" not in title, edit
        titles.append("from the store" in title)
    assert 3 <= sum(titles) <= 27


def test_clearing_removes_the_trials_and_nothing_else(moved, folder, first):
    mine = folder / "store/functions" / f"{'0' * 32}.json"
    mine.write_text("{}")
    code, printed = moved.lab("clear-store", ASSIMILAB_STORE=folder / "store")
    assert (code, printed.split()[0]) == (0, "Removed"), printed
    assert [path for path in (folder / "store").rglob("*") if path.is_file()] == [mine]


def test_a_fresh_run_neither_reads_nor_fills_the_store(moved, tmp_path):
    sweep = 'Sweep.of("F", new long[] {1}, seed -> Row.of("y", seed)).run().toString()'
    notebook = write_notebook(tmp_path / "fresh.ipynb", sweep, sweep)
    code, printed = moved.lab("run", "--fresh", notebook, ASSIMILAB_STORE=tmp_path / "store")
    assert code == 0, printed
    assert (moved.out / "fresh.ipynb").read_text().count("from the store") == 1
    assert not (tmp_path / "store").exists()


def test_ci_computes_the_labs_own_notebooks_afresh(monkeypatch, tmp_path):
    own, other = [REAL.notebooks / "start.ipynb"], [tmp_path / "mine.ipynb"]
    settings = Settings.read(REAL)
    monkeypatch.setenv("CI", "true")
    assert store.checks_the_project(REAL, settings, own)
    assert not store.checks_the_project(REAL, settings, other)
    monkeypatch.delenv("CI")
    assert not store.checks_the_project(REAL, settings, own)
