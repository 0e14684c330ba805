"""A student at work in the first lab, in the real kernel."""

import pytest
from support import kernel_in

from assimilab import grades

DISTANCE = """double distance(double[] a, double[] b) {
  %s
}
check(DISTANCE, (a, b) -> distance(a, b));"""
STUB = DISTANCE % "return todo();"
RIGHT = DISTANCE % "return Scores.rmse(a, b);"
ENDLESS = DISTANCE % "int i = 0; while (i < a.length) {} return 0;"
SPREAD = """double spread(double[][] members) {
  double[] mean = Ensemble.of(members).mean();
  double sum = 0;
  for (double[] member : members) sum += square(distance(member, mean));
  return Math.sqrt(sum / (members.length - 1));
}
check(SPREAD, members -> spread(members));"""
SQUARE = "double square(double x) { return x * x; }"


class Student:
    """Runs cells, and keeps the first table of progress as a page would."""

    def __init__(self, session, named):
        self.session, self.named = session, named
        first = session.run("import static org.assimilab.labs.chaos.ChaosLab.*;\nprogress(LAB);")
        (self.table,) = first.of("display_data")

    def run(self, cell, code, **options):
        ran = self.session.run(code, **({"cellId": cell} if self.named else {}), **options)
        for update in ran.of("update_display_data"):
            if update["transient"] == self.table["transient"]:
                self.table = update
        return ran

    def state(self, name):
        return grades.earned([self.table])["1-chaos"][name]


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    with kernel_in(tmp_path_factory.mktemp("lab")) as kernel:
        yield kernel


@pytest.fixture(params=[False, True], ids=["unnamed cells", "named cells"])
def student(session, request):
    return Student(session, request.param)


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("double x = 1, z = 2; return xz;", ["the variable xz", "write x * z"]),
        ("return sqrt(a[0]);", ["the method sqrt(double)", "Math.sqrt"]),
        ("return len(a);", ["the method len(double[])", "a.length"]),
    ],
)
def test_an_unknown_name_is_named_after_the_stub_has_run(student, line, says):
    student.run("d", STUB)
    shown = student.run("d", DISTANCE % line).shown()
    assert [part for part in says if part not in shown] == []


@pytest.mark.parametrize(
    ("edit", "state"),
    [
        (RIGHT.replace("b);\n}", "b)\n}"), "not done"),
        (RIGHT.replace("\n}", ""), "not done"),
        (RIGHT.replace("Scores.rmse(a, b)", "a"), "not done"),
        (
            RIGHT.replace("double distance", "double distanse").replace("return", "return 2 *"),
            "not done",
        ),
        (RIGHT.replace("return", "return 2 *"), "wrong"),
    ],
    ids=["semicolon", "brace", "type", "name", "value"],
)
def test_the_first_table_follows_a_pass_and_its_loss(student, edit, state):
    student.run("d", RIGHT)
    assert student.state("DISTANCE") == "passed"
    student.run("d", edit)
    assert student.state("DISTANCE") == state
    assert "our code" in student.run("later", "yoursOrOurs(DISTANCE) != null").shown()


def test_an_exercise_follows_the_methods_that_it_calls(student):
    for cell, code in [("h", SQUARE), ("d", RIGHT), ("s", SPREAD)]:
        student.run(cell, code)
    assert student.state("SPREAD") == "passed"
    for cell, wrong, right in [
        ("h", SQUARE.replace("x * x", "x"), SQUARE),
        ("d", RIGHT.replace("return", "return 2 *"), RIGHT),
        ("d", RIGHT.replace("\n}", ""), RIGHT),
    ]:
        assert "checked again" in student.run(cell, wrong).shown()
        assert student.state("SPREAD") == "wrong"
        student.run(cell, right)
        assert student.state("SPREAD") == "passed"


def test_a_check_in_a_cell_of_its_own_takes_nothing_back(student):
    student.run("d", RIGHT)
    assert "(passed)" in student.run("own", RIGHT.splitlines()[-1]).shown()


def test_a_later_cell_leaves_a_pass_and_a_deletion_takes_it(session):
    student = Student(session, named=True)
    student.run("d", RIGHT)
    student.run("experiment", "double distance(double[] a, double[] b) { return 0; }")
    student.run("broken copy", RIGHT.replace("\n}", ""))
    assert student.state("DISTANCE") == "passed"
    student.run("any", "1", deletedCells=["d"])
    assert student.state("DISTANCE") == "not done"


def test_a_loop_that_never_ends_is_pointed_out(session):
    student = Student(session, named=True)
    ran = student.run("d", ENDLESS, stop_at="may never end")
    warning, finding = ran.of("display_data")[:2]
    assert "stop button" in warning["data"]["text/plain"]
    assert "loop that never ends" in finding["data"]["text/plain"]
    removed = [u["transient"] for u in ran.of("update_display_data") if not u["data"]]
    assert removed == [warning["transient"]]
    assert student.state("DISTANCE") == "wrong"
    assert "(passed)" in student.run("d", RIGHT).shown()
