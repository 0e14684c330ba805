"""A blank notebook in the real kernel."""

import base64
import re
import subprocess
import time
import zipfile

import pytest
from support import LONG_COMPUTATION, OPTIMISED, kernel_in, wait_until

from assimilab.toolchain import find_jdk


@pytest.fixture(scope="module")
def maven_repository(tmp_path_factory):
    return tmp_path_factory.mktemp("m2")


@pytest.fixture(scope="module")
def session(tmp_path_factory, maven_repository):
    option = f"-Dmaven.repo.local={maven_repository}"
    with kernel_in(tmp_path_factory.mktemp("kernel"), option) as kernel:
        yield kernel


@pytest.fixture(scope="module")
def optimised(tmp_path_factory):
    with kernel_in(tmp_path_factory.mktemp("optimised"), jit=OPTIMISED) as kernel:
        yield kernel


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("Lorenz96.standard().size()", "40"),
        ('Table.create(DoubleColumn.create("x", 1.0, 2.0)).rowCount()', "2"),
        ("new XYChartBuilder().width(321).build().getWidth()", "321"),
        ("SimpleMatrix.identity(3).trace()", "3.0"),
        ("new GaussianDistribution(2, 1).mean()", "2.0"),
        ('ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()', "true"),
    ],
)
def test_the_libraries_need_no_import(session, code, expected):
    assert session.text(code) == expected


def test_a_chart_displays(session):
    bundle = session.value('QuickChart.getChart("σ", "x", "y", "é", null, new double[] {1, 4, 9})')
    assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")


def test_a_table_displays_and_its_text_stays_text(session):
    html = session.value('Table.create(StringColumn.create("name", "<b>σ"))')["text/html"]
    assert "<table" in html
    assert "&lt;b&gt;σ" in html


def test_a_matrix_displays(session):
    assert "7.25" in session.value("SimpleMatrix.diag(7.25, 2)")["text/html"]


def test_a_run_displays(session):
    bundle = session.value("""
        Twin.of(Lorenz96.standard()).observe(Observations.all().every(0.05).noise(1.0))
            .cycles(200).seed(1).assimilate(Etkf.members(24).inflation(1.02))""")
    assert "<table" in bundle["text/html"]
    assert "rmse" in bundle["text/html"].lower()


def test_a_misspelt_name_in_a_method_is_named(session):
    session.value("double misspelt(double[] a, double[] b) { return sqrt(a[0]) - bb[0]; }")
    named = "In misspelt, Java does not know the method sqrt(double) or the variable bb."
    for code, status in [
        ("misspelt(null, null)", "error"),
        ("check(org.assimilab.labs.chaos.ChaosLab.DISTANCE, (a, b) -> misspelt(a, b));", "ok"),
    ]:
        messages = []
        reply = session.client.execute_interactive(code, timeout=120, output_hook=messages.append)
        (shown,) = [m["content"]["data"] for m in messages if m["msg_type"] == "display_data"]
        assert named in shown["text/plain"]
        assert "Math.sqrt" in shown["text/plain"]
        assert reply["content"]["status"] == status


def test_completion(session):
    reply = session.client.complete("Lorenz96.sta", reply=True, timeout=120)
    assert any(match.startswith("standard") for match in reply["content"]["matches"])


def test_maven_adds_an_artifact_and_keeps_the_library(session, maven_repository, tmp_path):
    (tmp_path / "Answer.java").write_text(
        "package demo; public class Answer { public static int get() { return 42; } }"
    )
    javac = find_jdk().java.with_stem("javac")
    subprocess.run([javac, "-d", tmp_path, tmp_path / "Answer.java"], check=True)
    folder = maven_repository / "demo/answer/1"
    folder.mkdir(parents=True)
    with zipfile.ZipFile(folder / "answer-1.jar", "w") as jar:
        jar.write(tmp_path / "demo/Answer.class", "demo/Answer.class")
    (folder / "answer-1.pom").write_text(
        "<project><modelVersion>4.0.0</modelVersion><groupId>demo</groupId>"
        "<artifactId>answer</artifactId><version>1</version></project>"
    )
    session.value("%maven demo:answer:1")
    assert session.text("demo.Answer.get() + Lorenz96.standard().size()") == "82"


@pytest.mark.parametrize(
    "code",
    [
        LONG_COMPUTATION,
        "while (true) {}",
        "while (true) { try { for (double x = 0; x >= 0; x++) {} } catch (Exception e) {} }",
        "for (long i = 0; ; i++) { if (i % 1_000_000 == 0) System.out.println(i); }",
        "LongStream.iterate(0, i -> i + 1).forEach(System.out::println)",
    ],
    ids=["library", "empty loop", "loop that catches", "loop that prints", "stream that prints"],
)
def test_the_stop_button_ends_the_work_and_keeps_the_variables(optimised, code):
    session = optimised
    session.value("int kept = 42; Thread worker = null;")
    marker = 'worker = Thread.currentThread(); System.out.println("working");'
    request = session.client.execute(f"{{ {marker} {code}; }}".replace("}; }", "} }"))
    while "working" not in session.client.get_iopub_msg(timeout=120)["content"].get("text", ""):
        pass
    time.sleep(1)
    assert session.client.shell_channel.msg_ready() is False

    before = session.cpu_seconds()
    session.manager.interrupt_kernel()
    reply = session.client.get_shell_msg(timeout=60)
    assert (reply["parent_header"]["msg_id"], reply["content"]["status"]) == (request, "error")
    # JJava answers at once, whatever the cell's thread does, so look at the thread itself.
    idle = """
        worker == Thread.currentThread() || Arrays.stream(worker.getStackTrace())
            .noneMatch(frame -> frame.getClassName().startsWith("REPL."))"""
    wait_until(lambda: session.text(idle) == "true", seconds=30)
    # Processor time, which a busy machine does not stretch; compiling the question takes some.
    assert session.cpu_seconds() - before < 5
    assert session.text("kept") == "42"


def test_a_stop_in_mid_print_garbles_no_output(session):
    code = """{ Thread.currentThread().interrupt();
        try { IntStream.range(0, 200).forEach(System.out::println); }
        finally { Thread.interrupted(); } }"""
    messages = []
    reply = session.client.execute_interactive(code, timeout=60, output_hook=messages.append)
    printed = "".join(m["content"]["text"] for m in messages if m["msg_type"] == "stream")
    assert (reply["content"]["status"], printed.split()) == ("ok", [str(n) for n in range(200)])


@pytest.mark.parametrize("stop_on_error", [True, False])
def test_an_error_drops_the_cells_that_wait_behind_it(session, stop_on_error):
    session.value("int ran = 0;")
    for code in ('Thread.sleep(500); throw new Exception("no");', "ran++", "ran++"):
        session.client.execute(code, stop_on_error=stop_on_error)
    replies = [session.client.get_shell_msg(timeout=60)["content"]["status"] for _ in range(3)]
    assert replies == ["error", *["aborted" if stop_on_error else "ok"] * 2]
    assert session.text("ran") == ("0" if stop_on_error else "2")


@pytest.mark.parametrize("size", [100, 1000])
def test_openblas_has_room_on_the_stack(optimised, size):
    code = f"""var drawn = Matrix.randn({size}, {size}).mul(Math.sqrt(Math.E / {size}));
        drawn.lu().det() / new SimpleMatrix(drawn.toArray()).determinant()"""
    assert float(optimised.text(code)) == pytest.approx(1, rel=1e-8)


@pytest.mark.parametrize(
    ("code", "says"),
    [
        (
            "record Node(List<Object> next) {} var node = new Node(new ArrayList<>());"
            "node.next().add(node); node",
            "Does it contain itself?",
        ),
        (
            'new Object() { public String toString() { throw new AssertionError("odd"); } }',
            "AssertionError: odd",
        ),
        (
            'new Object() { public String toString() { return "" + new long[1 << 30][1]; } }',
            "OutOfMemoryError",
        ),
    ],
    ids=["cycle", "assertion", "memory"],
)
def test_an_error_in_showing_a_value_is_reported(session, code, says):
    ran = session.run(code)
    assert (ran.status, says in ran.error()) == ("error", True)
    assert len(ran.error().splitlines()) < 20
    assert session.text("6 * 7") == "42"


def test_the_stop_button_ends_the_showing_of_a_value(optimised):
    code = """new Object() { public String toString() {
        System.out.println("showing"); while (true) {} } }"""
    assert "interrupted" in optimised.run(code, stop_at="showing").error()
    assert optimised.text("6 * 7") == "42"


def test_printing_is_capped_and_its_end_is_kept(session):
    ran = session.run("for (int k = 1; k <= 100_000; k++) System.out.println(k);")
    assert ran.printed().split() == [str(k) for k in [*range(1, 5001), *range(99_991, 100_001)]]
    assert "95,000 more lines" in ran.printed("stderr")
    assert session.run('System.out.print("σ"); System.err.print("é");').printed() == "σ"


@pytest.mark.parametrize(
    "turn",
    [
        "System.out.println(k);",
        "System.out.print(k);",
        "System.out.println(k); System.err.println(k);",
        "display(k);",
    ],
)
def test_a_flood_of_output_is_cut_with_a_note(session, turn):
    ran = session.run(f"for (long k = 0; ; k++) {{ {turn} }}", stop_at="This cell has")
    assert "interrupted" in ran.error()
    assert len(ran.messages) < 600
    assert len(ran.printed()) < 510_000
    assert session.run("6 * 7").of("stream") == []


def test_updates_of_a_display_are_gathered_and_the_last_is_kept(session):
    ran = session.run(
        '{ var id = display("start"); for (int k = 1; k <= 20_000; k++) updateDisplay(id, k); }'
    )
    updates = ran.shown("update_display_data").split()
    assert (updates[-1], len(updates) < 1000) == ("20000", True)


def test_the_text_of_a_huge_value_is_cut(session):
    assert session.text('"ab".repeat(1_000_000)').endswith("ab… (2,000,000 characters)")


def test_display_prints_no_id_unless_it_is_asked_for(session):
    ran = session.run("display(42);")
    assert (ran.shown(), ran.of("execute_result")) == ("42", [])
    ran = session.run("String id = display(42); id")
    assert ran.shown("execute_result") == ran.of("display_data")[0]["transient"]["display_id"]


def test_a_trace_shows_the_lines_of_cells_and_none_of_the_kernel(session):
    session.value("int third(int[] a) {\n  return a[2];\n}")
    ran = session.run("int fine = 1;\nthird(new int[2])")
    assert ran.error().splitlines() == [
        "java.lang.ArrayIndexOutOfBoundsException: Index 2 out of bounds for length 2",
        "  in third: return a[2];",
        "  in the cell: third(new int[2])",
    ]
    assert ran.reply["traceback"] == ran.of("error")[0]["traceback"]
    for code in [
        "Etkf.members(-1)",
        'throw new IllegalStateException("outer", new IOException("inner"));',
        "int deep(int n) { return 1 + deep(n); } deep(1)",
        "CompletableFuture.supplyAsync(() -> third(null)).join()",
    ]:
        error = session.run(code).error()
        assert not re.search("jjava|jshell|reflect|REPL", error, re.IGNORECASE), error
        assert "\n  in " in error
        assert len(error.splitlines()) < 20


def test_a_loop_that_cannot_be_stopped_is_announced(session):
    ran = session.run("""{
        byte[] future = Object.class.getResourceAsStream("Object.class").readAllBytes();
        future[7] = 44 + 70;
        org.assimilab.notebook.internal.LoopRewriter.rewrite(future); }""")
    assert "cannot end a loop in any cell: Java 70 is newer" in ran.shown()


def method(line):
    return f"double slip(double x, double[] a) {{\n  {line}\n  return x;\n}}\nslip(1, null)"


SLIPS = [
    (method("x = 28x;"), "write 28 * x"),
    (method("x = 0.5 x;"), "write 0.5 * x"),
    (method("x = 10(x - 1);"), "write 10 * (...)"),
    (method("x = (x + 1)(x - 1);"), "write (...) * (...)"),
    (method("x = x a[0];"), "write x * a[0]"),
    (method("x = x**2;"), "Math.pow"),
    (method("x = x^2;"), "^ is not a power"),
    (method("x = 2 − x;"), "character '−'"),  # noqa: RUF001
    (method("x = 2e3 * x + 1f"), "semicolon"),
    (method("x = (1 + x * 2;"), "Line 2:   x = (1 + x * 2;\n              ^"),
    (method("x = 1 + x) * 2;"), ") closes nothing"),
    (method("if (x > 0) {\n    x = 1;"), "Line 2:   if (x > 0) {"),
    (method("x = 1; }"), "^\nmissing return statement\nThis } closes nothing"),
    (method("for i in range(3): x += i"), "for (int i = 0;"),
    (method("if x > 0: x = 1"), "round brackets"),
    (method("if (x > 0 and x < 1) x = 1;"), "&& for and"),
    (method("if (x = 0) x = 1;"), "write =="),
    (method("# halve it"), "starts with //"),
    (method("a = a + a;"), "loop over their elements"),
    (method("x = a;"), "index [i]"),
    (method("int half = x / 2;"), "whole numbers"),
    (method("return todo();"), "can never run"),
    ("double open(double x) {\n  return x;\nopen(1)", "closing brace } where its block ends"),
    ("def twice(x):\n  return 2 * x", "double twice(double x)"),
    ("1 +", "middle of this statement"),
    ('String text = "{(; /* ', "double quote"),
    ("sqrt(2)", "Math.sqrt"),
    ("new int[3].length()", "without brackets"),
    ("Lorenz96.standrd()", "Press Tab"),
    ("Dubble lost() { return null; } lost()", "does not know the class Dubble"),
    ('hint("LORENZ")', "without quotes, as the lab's table has it: hint(LORENZ)"),
    ("answer(lorenz)", "answer(LORENZ)"),
    ("hint(1)", "hint(NAME)"),
    ("hint(LORENZ)", "run the lab's first cell"),
]


@pytest.mark.parametrize(("code", "says"), SLIPS, ids=[says[:20] for _, says in SLIPS])
def test_a_beginner_is_told_what_to_change(session, code, says):
    assert says in session.run(code).error()
