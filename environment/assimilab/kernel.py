"""The Java kernel: JJava and the library together in one JVM of the chosen JDK."""

import os
from dataclasses import dataclass
from pathlib import Path

from assimilab import library, spark
from assimilab.layout import Layout
from assimilab.processes import child_environment
from assimilab.settings import Settings
from assimilab.toolchain import Jdk

IDENTITY = {"name": "assimilab", "display_name": "Java (assimilab)", "language": "java"}
"""How a notebook's metadata names this kernel."""

# The compiler, compiled code and native libraries take the rest of a classroom's 2 GB.
_HEAP = {"classroom": "-Xmx1400m", "paper": "-XX:MaxRAMPercentage=60"}


@dataclass(frozen=True)
class Kernel:
    """How to start a kernel. The command lacks only the connection file."""

    command: list[str]
    environment: dict[str, str]

    @property
    def at_paper_scale(self) -> bool:
        return self.environment.get("ASSIMILAB_SCALE") == "paper"

    @staticmethod
    def prepare(layout: Layout, jdk: Jdk, settings: Settings) -> "Kernel":
        """Builds the library if its source has changed, and fetches Spark if it is asked for."""
        jars = library.ensure(layout, jdk)
        command, class_path = [str(jdk.java)], [str(jars / "*")]
        environment = child_environment() | settings.variables()
        if settings.spark:
            installed = spark.Spark.prepare(layout, jdk)
            command += installed.java_flags(spark.scratch(layout))
            class_path = installed.class_path(jars)
            environment |= installed.variables(layout, settings.spark)
        command += [*_agent(jars), *_redefinition(jdk), *java_flags(layout, jdk, settings)]
        # The store names a cell's lambda, and Spark ships it, by its serialised form.
        options = environment.get("JJAVA_COMPILER_OPTS", "")
        environment["JJAVA_COMPILER_OPTS"] = f"-XDforceSerializable {options}".strip()
        # Not JJAVA_CLASSPATH, which reads brackets in the checkout's path as a pattern.
        command += ["-cp", os.pathsep.join([str(layout.kernel_jar), *class_path])]
        command += ["org.dflib.jjava.distro.JJava"]
        return Kernel(command, environment)


def _agent(jars: Path) -> list[str]:
    """The library sees and redefines cells' classes through it. Java ends its path at an =."""
    return [
        f"-javaagent:{jar}" for jar in jars.glob("*assimilab-core-*.jar") if "=" not in str(jar)
    ]


def _redefinition(jdk: Jdk) -> list[str]:
    """Lets an edited class gain lambdas. Else it is replaced, and its variables are lost."""
    # The option is deprecated, which is no news for a user, and a later JDK may lack it.
    lenient = ["-XX:+IgnoreUnrecognizedVMOptions"] if jdk.feature > 25 else []
    option = "-XX:+AllowRedefinitionToAddDeleteMethods"
    return [*lenient, "-XX:-PrintWarnings", option, "-XX:+PrintWarnings"]


def java_flags(layout: Layout, jdk: Jdk, settings: Settings) -> list[str]:
    return [
        "--add-modules=jdk.incubator.vector",
        "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
        *jdk.quiet_flags(),
        # Throughput matters and pauses do not; this collector also takes no core while idle.
        "-XX:+UseParallelGC",
        f"-Xmx{settings.heap}" if settings.heap else _HEAP[settings.scale],
        # OpenBLAS keeps its threads' tables on its caller's stack, and kills a JVM that has 1 MB.
        "-Xss16m",
        f"-XX:ErrorFile={layout.logs / 'crash-%p.log'}",
        "-Djava.awt.headless=true",
        "-Dfile.encoding=UTF-8",
        "-Dstdout.encoding=UTF-8",
        "-Dstderr.encoding=UTF-8",
        # A notebook prints the same numbers in every country.
        "-Duser.language=en",
        "-Duser.country=US",
        f"-Dorg.bytedeco.javacpp.cachedir={layout.cache / 'javacpp'}",
        *settings.java_options,
    ]


def spec(command: list[str] | list[str | Path]) -> dict[str, object]:
    """The contents of a kernel.json whose kernel is started by `command`."""
    return {
        "argv": [*map(str, command), "{connection_file}"],
        "display_name": IDENTITY["display_name"],
        "language": IDENTITY["language"],
        "interrupt_mode": "message",
    }
