"""When the library is rebuilt. A script stands in for Maven: its jar lists the source."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from support import REAL, posix_only, write_program

from assimilab import library
from assimilab.errors import LabError
from assimilab.toolchain import Jdk

pytestmark = posix_only

JDK = Jdk(Path("/jdk"), 17, "17.0.1")
MAVEN = """
echo >> "$BUILDS"
if grep -rq broken lib/*/src; then echo "[ERROR] $PWD/lib/core/src/main/A.java: bad"; exit 1; fi
sleep "${PAUSE:-0}"
mkdir -p lib/papers/target
find lib/*/src -type f -print -exec cat {} + > lib/papers/target/all.jar
"""
USER = """
import sys
from pathlib import Path
from assimilab import layout, library, toolchain
jdk = toolchain.Jdk(Path("/jdk"), 17, "17.0.1")
print(library.ensure(layout.Layout(Path(sys.argv[1])), jdk).name, flush=True)
sys.stdin.read()
"""


@pytest.fixture(autouse=True)
def builds(tmp_path, monkeypatch):
    write_program(tmp_path / "bin/mvn", MAVEN)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
    monkeypatch.setenv("BUILDS", str(tmp_path / "builds"))
    return lambda: len((tmp_path / "builds").read_text())


def jar(checkout, jdk=JDK):
    return (library.ensure(checkout, jdk) / "all.jar").read_text()


def another_launcher(checkout):
    return subprocess.Popen(
        [sys.executable, "-c", USER, checkout.root],
        cwd=REAL.environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def test_unchanged_source_is_built_once(bare, builds):
    jar(bare)
    (bare.root / "lib/core/src/main/A.java").touch()
    (bare.root / "lib/core/src/test").mkdir()
    (bare.root / "lib/core/src/test/ATest.java").write_text("new")
    jar(bare)
    assert builds() == 1


def test_added_changed_and_deleted_files_reach_the_jars(bare):
    added = bare.root / "lib/core/src/main/B.java"
    jar(bare)
    added.write_text("first")
    assert "first" in jar(bare)
    added.write_text("other")
    assert "other" in jar(bare)
    added.unlink()
    assert "B.java" not in jar(bare)


def test_a_changed_pom_jdk_or_resource_rebuilds(bare, builds):
    jar(bare)
    jar(bare, replace(JDK, version="17.0.2"))
    bare.data.mkdir()
    (bare.root / "lib/papers/pom.xml").write_text("<directory>../../data</directory>")
    jar(bare)
    (bare.data / "weights").write_text("1")
    jar(bare)
    assert builds() == 4
    assert (bare.state / "build/data/weights").exists()


def test_a_module_that_carries_anothers_source_does_not_make_it_look_new(bare):
    (bare.root / "lib/notebook/pom.xml").write_text("<directory>../core/src/main</directory>")
    jar(bare)
    copy = bare.state / "build/lib/core/src/main/A.java"
    os.utime(copy, (0, 0))
    (bare.root / "lib/notebook/src/main/A.java").write_text("changed")
    assert "changed" in jar(bare)
    assert copy.stat().st_mtime == 0


def test_a_compiler_error_names_the_real_file_and_leaves_no_stale_build(bare):
    jar(bare)
    source = bare.root / "lib/core/src/main/A.java"
    source.write_text("broken")
    for _ in range(2):
        with pytest.raises(LabError) as error:
            jar(bare)
        assert f"{source}: bad" in str(error.value)
    source.write_text("mended")
    assert "mended" in jar(bare)


def test_a_lost_jar_is_built_again(bare):
    (library.ensure(bare, JDK) / "all.jar").unlink()
    assert "A.java" in jar(bare)


def test_jars_stay_for_as_long_as_somebody_uses_them(bare):
    with another_launcher(bare) as user:
        old = bare.state / "jars" / user.stdout.readline().strip()
        (bare.root / "lib/core/src/main/A.java").write_text("changed")
        assert "changed" in jar(bare)
        assert "changed" not in (old / "all.jar").read_text()
    jar(bare)
    assert not old.exists()


def test_two_launchers_at_once_build_once(bare, builds, monkeypatch):
    monkeypatch.setenv("PAUSE", "0.5")
    with another_launcher(bare) as first, another_launcher(bare) as second:
        assert first.stdout.readline() == second.stdout.readline() != ""
    assert builds() == 1
