"""Finding the JDK and Maven, or saying in one line what to install."""

import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from assimilab.errors import LabError
from assimilab.layout import WINDOWS
from assimilab.processes import capture, child_environment

OLDEST_JDK = 17
_EXE = ".exe" if WINDOWS else ""


@dataclass(frozen=True)
class Jdk:
    home: Path
    feature: int
    version: str

    @property
    def java(self) -> Path:
        return self.home / "bin" / f"java{_EXE}"

    def maven_environment(self) -> dict[str, str]:
        """An environment in which Maven uses this JDK, tuned for a short run."""
        environment = child_environment()
        options = ["-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8"]
        options += [*self.quiet_flags(), environment.get("MAVEN_OPTS", "")]
        return environment | {"JAVA_HOME": str(self.home), "MAVEN_OPTS": " ".join(options)}

    def quiet_flags(self) -> list[str]:
        """Permits what newer JDKs would warn of in the libraries that we use."""
        flags = []
        if self.feature >= 22:
            flags.append("--enable-native-access=ALL-UNNAMED")
        if self.feature >= 23:
            flags.append("--sun-misc-unsafe-memory-access=allow")
        return flags


def find_jdk() -> Jdk:
    """The JDK of JAVA_HOME, or else the one on the PATH."""
    remedy = f"install a JDK, {OLDEST_JDK} or later ({_jdk_hint()})"
    if named := os.environ.get("JAVA_HOME"):
        java = Path(named) / "bin" / f"java{_EXE}"
        remedy += ", and set JAVA_HOME to its folder"
        if not java.is_file():
            raise LabError(f"JAVA_HOME is {named}, which holds no JDK: {remedy}.")
    elif (found := _java_on_path()) is not None:
        java = found
    else:
        raise LabError(f"no JDK was found: {remedy}.")

    _, report = capture([java, "-XshowSettings:properties", "-version"])
    properties = dict(re.findall(r"^\s+(java\.[\w.]+) = (.*?)\r?$", report, re.MULTILINE))
    release = re.match(r"(?:1\.)?(\d+)", properties.get("java.specification.version", ""))
    if release is None or "java.home" not in properties:
        raise LabError(f"{java} does not start a Java runtime: {remedy}.")
    jdk = Jdk(Path(properties["java.home"]), int(release[1]), properties.get("java.version", ""))
    if jdk.feature < OLDEST_JDK:
        raise LabError(f"Java {jdk.feature} at {jdk.home} is too old: {remedy}.")
    if not (jdk.home / "bin" / f"javac{_EXE}").is_file():
        raise LabError(f"the Java at {jdk.home} is a JRE, which has no compiler: {remedy}.")
    return jdk


def find_maven() -> Path:
    if found := shutil.which("mvn"):
        return Path(found).absolute()
    hint = {"linux": "Debian, Ubuntu: apt install maven", "darwin": "brew install maven"}
    how = hint.get(sys.platform, "from maven.apache.org")
    raise LabError(f"Maven was not found: install it ({how}) so that mvn is on the PATH.")


def _java_on_path() -> Path | None:
    # A JRE often comes first on the PATH, so prefer the java that stands beside a compiler.
    if javac := shutil.which("javac"):
        beside = Path(javac).resolve().with_name(f"java{_EXE}")
        if beside.is_file():
            return beside
    java = shutil.which("java")
    return Path(java) if java else None


def _jdk_hint() -> str:
    hint = {
        "linux": "Debian, Ubuntu: apt install default-jdk",
        "darwin": "brew install --cask temurin",
    }
    return hint.get(sys.platform, "such as Temurin, from adoptium.net")
