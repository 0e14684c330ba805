"""What `doctor` says of the numbers that a JDK draws."""

import pytest
from support import posix_only, write_program

from assimilab.toolchain import find_jdk

# What the probe printed on these builds.
DRAWS = {
    "17.0.3": ("f22921b080b812e0", "d0521f5c983e9334"),
    "17.0.15": ("544bc05ae00ea188", "b5eef957c54d6a0b"),
    "25.0.3": ("544bc05ae00ea188", "92f7c6cdcef917cd"),
}


def seeds_line(printed):
    (line,) = [line for line in printed.splitlines() if line[7:].startswith("Seeds")]
    return line


@posix_only
@pytest.mark.parametrize(
    ("version", "verdict", "words"),
    [
        ("17.0.3", "note", "draws other Gaussian numbers"),
        ("17.0.15", "ok", "the same Gaussian numbers"),
        ("25.0.3", "note", "Most short runs agree"),
    ],
)
def test_a_jdk_that_draws_other_numbers_gets_a_note(bare, tmp_path, version, verdict, words):
    few, many = DRAWS[version]
    home = tmp_path / "java"
    write_program(home / "bin/javac", "")
    write_program(
        home / "bin/java",
        f"echo '    java.home = {home}\n    java.specification.version = {version[:2]}'\n"
        f"echo '100000 draws: {few}\n20000000 draws: {many}'",
    )
    write_program(home / "bin/mvn", "echo Apache Maven 3.9.9")
    code, printed = bare.lab("doctor", JAVA_HOME=home, PATH=home / "bin")
    assert seeds_line(printed).startswith(verdict)
    assert words in seeds_line(printed)
    assert code == 0, printed


def test_the_real_jdk_gives_short_runs_their_committed_numbers(bare):
    line = seeds_line(bare.lab("doctor")[1])
    assert "the same Gaussian numbers" in line
    if find_jdk().feature == 17:
        assert line.startswith("ok")
