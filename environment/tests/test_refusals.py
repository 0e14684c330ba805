"""A missing tool or a bad value gets one line, before anything is installed."""

import importlib.util
import socket

import pytest
from support import posix_only, write_notebook, write_program

from assimilab import cluster, python_env, spark
from assimilab.errors import LabError
from assimilab.toolchain import Jdk, find_jdk


def fake_java(home, version, compiler=True):
    write_program(
        home / "bin/java",
        f"echo '    java.home = {home}\n    java.specification.version = {version}' >&2",
    )
    if compiler:
        write_program(home / "bin/javac", "")
    return home


def fake_spark(home, version):
    (home / "jars").mkdir(parents=True)
    (home / f"jars/spark-core_2.13-{version}.jar").touch()
    return home


def assert_refused(checkout, result, *words):
    code, printed = result
    assert code == 1
    assert len(printed.splitlines()) == 1, printed
    assert all(word in printed for word in words), printed
    assert not checkout.state.exists()


def test_no_jdk(bare, tmp_path):
    assert_refused(bare, bare.lab(PATH=tmp_path, JAVA_HOME=None), "no JDK", "install a JDK, 17")


def test_java_home_without_java(bare, tmp_path):
    assert_refused(bare, bare.lab(JAVA_HOME=tmp_path), f"JAVA_HOME is {tmp_path}", "install")


@posix_only
@pytest.mark.parametrize(
    ("version", "compiler", "complaint"),
    [
        ("21", False, "is a JRE"),
        ("11", True, "Java 11 at"),
        ("1.8", True, "Java 8 at"),
        ("", True, "does not start"),
        ("17", True, "Maven was not found"),
    ],
)
def test_unfit_tools(bare, tmp_path, version, compiler, complaint):
    home = fake_java(tmp_path / "java", version, compiler)
    assert_refused(bare, bare.lab(PATH=home / "bin", JAVA_HOME=None), complaint, "install")


@posix_only
def test_a_jdk_is_found_behind_a_jre(tmp_path, monkeypatch):
    jre, jdk = fake_java(tmp_path / "jre", "1.8", False), fake_java(tmp_path / "jdk", "21")
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", f"{jre}/bin:{jdk}/bin")
    assert find_jdk().home == jdk


def test_no_venv(bare, monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: name != "ensurepip")
    with pytest.raises(LabError, match=r"^this Python has no venv module: .*-venv\)\.$"):
        python_env.ensure(bare, "lab")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("SEED", "1.5"),
        ("SEED", "seven"),
        ("SEED", "1_000"),
        ("SEED", "9" * 19),
        ("SCALE", "huge"),
        ("HEAP", "4"),
        ("STORE_LIMIT", "lots"),
        ("SPARK", "localhost:7077"),
        ("SPARK", "spark://localhost:70777"),
    ],
)
@pytest.mark.parametrize("command", [(), ("run",)])
def test_bad_settings(bare, command, name, value):
    result = bare.lab(*command, **{f"ASSIMILAB_{name}": value})
    assert_refused(bare, result, f"ASSIMILAB_{name}", value, "set it to")


def test_a_spark_master_that_does_not_answer(bare):
    write_notebook(bare.notebooks / "a.ipynb", "1")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        master = f"spark://127.0.0.1:{closed.getsockname()[1]}"
        assert_refused(bare, bare.lab("run", "--spark", master), master, "start it")


def test_a_spark_home_that_is_missing_or_holds_no_spark(bare, tmp_path):
    write_notebook(bare.notebooks / "a.ipynb", "1")
    assert_refused(bare, bare.lab("run", "--spark=yarn", SPARK_HOME=None), "set SPARK_HOME")
    assert_refused(bare, bare.lab("run", "--spark=yarn", SPARK_HOME=tmp_path), "holds no Spark 4")


@posix_only
@pytest.mark.parametrize("version", ["4.0.1", "4.0.0-preview2"])
@pytest.mark.parametrize("java", ["23", "25"])
def test_an_old_spark_on_a_new_java_is_named_first(bare, tmp_path, version, java):
    write_notebook(bare.notebooks / "a.ipynb", "1")
    homes = {
        "SPARK_HOME": fake_spark(tmp_path / "spark", version),
        "JAVA_HOME": fake_java(tmp_path / "java", java),
    }
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        master = f"spark://127.0.0.1:{closed.getsockname()[1]}"
        result = bare.lab("run", "--spark", master, **homes)
    assert_refused(bare, result, f"Spark {version[:5]} ", f"not run on Java {java}", "JDK 17 or 21")


@pytest.mark.parametrize("version", ["4.0.1", "4.1.1"])
def test_a_cluster_needs_spark_4_2_on_a_new_java(bare, tmp_path, monkeypatch, version):
    monkeypatch.setenv("SPARK_HOME", str(fake_spark(tmp_path, version)))
    with pytest.raises(LabError, match=f"Spark {version} at .* does not run on Java 25"):
        cluster.start(bare, Jdk(tmp_path, 25, "25"), 0, 1)


@pytest.mark.parametrize(("version", "java"), [("4.0.1", 21), ("4.1.1", 25), ("4.10.0", 25)])
def test_a_spark_that_suits_the_java_is_taken(bare, tmp_path, monkeypatch, version, java):
    monkeypatch.setenv("SPARK_HOME", str(fake_spark(tmp_path, version)))
    assert spark.ensure_home(bare, Jdk(tmp_path, java, str(java))) == tmp_path


def test_a_mistyped_command(bare):
    assert_refused(bare, bare.lab("tset"), "'tset'", "run, ", "test, doctor")


def test_a_mistyped_notebook(bare):
    write_notebook(bare.notebooks / "papers/howard2023.ipynb", "1")
    assert_refused(bare, bare.lab("run", "howard"), "'howard'", "howard2023")


def test_two_notebooks_of_one_name(bare):
    paths = [write_notebook(bare.notebooks / folder / "a.ipynb", "1") for folder in "xy"]
    assert_refused(bare, bare.lab("run", "a"), "give its path")
    assert_refused(bare, bare.lab("run", *paths), "one file")


def test_a_notebook_is_not_its_own_output_by_default(bare):
    path = write_notebook(bare.out / "mine.ipynb", "1")
    assert_refused(bare, bare.lab("run", path), "overwritten", "--out")


def test_doctor_names_every_problem_and_changes_nothing(bare, tmp_path):
    code, printed = bare.lab("doctor", PATH=tmp_path, JAVA_HOME=None)
    assert code == 1
    assert "WRONG  JDK" in printed
    assert "WRONG  Maven" in printed
    assert "later  JupyterLab" in printed
    assert not bare.state.exists()
