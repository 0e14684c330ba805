"""A blank notebook in the real kernel."""

import base64
import subprocess
import time
import zipfile

import psutil
import pytest
from jupyter_client.manager import KernelManager
from support import LONG_COMPUTATION, REAL, wait_until

from assimilab.execution import OneKernel
from assimilab.kernel import Kernel
from assimilab.settings import Settings
from assimilab.toolchain import find_jdk


class Session:
    def __init__(self, manager):
        self.manager = manager
        self.client = manager.client()
        self.process = psutil.Process(manager.provisioner.pid)

    def value(self, code):
        """The MIME bundle of a cell's last value. The cell must neither fail nor warn."""
        messages = []
        self.client.execute_interactive(code, timeout=120, output_hook=messages.append)
        contents = [message["content"] for message in messages]
        assert [c for c in contents if "traceback" in c or c.get("name") == "stderr"] == []
        results = [m["content"]["data"] for m in messages if m["msg_type"] == "execute_result"]
        return results[0] if results else {}

    def text(self, code):
        return self.value(code)["text/plain"]

    def cpu_seconds(self):
        return sum(self.process.cpu_times()[:2])


@pytest.fixture(scope="module")
def maven_repository(tmp_path_factory):
    return tmp_path_factory.mktemp("m2")


@pytest.fixture(scope="module")
def session(tmp_path_factory, maven_repository):
    folder = tmp_path_factory.mktemp("kernel")
    options = (f"-Dmaven.repo.local={maven_repository}",)
    settings = Settings("classroom", 0, folder / "store", REAL.data, None, options)
    kernel = Kernel.prepare(REAL, find_jdk(), settings)
    manager = KernelManager(
        kernel_spec_manager=OneKernel(kernel), connection_file=str(folder / "connection.json")
    )
    manager.start_kernel(cwd=folder, env=kernel.environment)
    session = Session(manager)
    try:
        session.client.start_channels()
        session.client.wait_for_ready(timeout=120)
        yield session
    finally:
        session.client.stop_channels()
        manager.shutdown_kernel(now=True)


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
    ],
    ids=["library", "empty loop", "loop that catches", "loop that prints"],
)
def test_the_stop_button_ends_the_work_and_keeps_the_variables(session, code):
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
