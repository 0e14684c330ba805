"""Apache Spark for a kernel: finding or downloading it, and the JVM options that it needs.

`lib/spark` is compiled here, against the Spark in use. So the library's build needs no Spark, and
an installed lab, which carries that module's source, needs no checkout.
"""

import os
import re
import shutil
import socket
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from assimilab import library
from assimilab.errors import LabError, say
from assimilab.files import digest, read_or_empty, remove_tree, write_whole
from assimilab.layout import Layout
from assimilab.locks import exclusive, keep_only_used
from assimilab.processes import capture, run_logged
from assimilab.toolchain import Jdk, find_jdk, find_maven

SOURCES = ("lib/spark/pom.xml", "lib/spark/src/main")
LOOPBACK = "127.0.0.1"

# The packages that spark-submit opens. Spark hangs if it misses one.
_OPENED = {
    "java.base/java.": "io lang lang.invoke lang.reflect net nio util",
    "java.base/java.util.": "concurrent concurrent.atomic",
    "java.base/jdk.": "internal.ref",
    "java.base/sun.": "nio.ch nio.cs security.action util.calendar",
    "java.security.jgss/sun.": "security.krb5",
}
_DOWNLOAD = """<project><modelVersion>4.0.0</modelVersion>
<groupId>org.assimilab</groupId><artifactId>spark-download</artifactId><version>1</version>
<dependencies>{}</dependencies></project>"""


@dataclass(frozen=True)
class Spark:
    home: Path
    classes: Path
    """`lib/spark`, compiled."""

    @staticmethod
    def prepare(layout: Layout, jdk: Jdk) -> "Spark":
        if "," in str(layout.state):
            raise LabError(f"Spark cannot work in a path with a comma: move {layout.state}.")
        home = ensure_home(layout, jdk)
        return Spark(home, _compile(layout, jdk, home))

    def class_path(self, jars: Path | None = None) -> list[str]:
        """Spark comes before the library's jars, as on an executor, and brings its own logger."""
        ours = sorted(jars.glob("*.jar")) if jars else []
        kept = [str(jar) for jar in ours if "slf4j-nop" not in jar.name]
        hadoop = filter(None, [os.environ.get("HADOOP_CONF_DIR")])
        return [str(self.classes), str(self.home / "jars/*"), *kept, *hadoop]

    def java_flags(self, scratch: Path) -> list[str]:
        opened = [start + end for start, ends in _OPENED.items() for end in ends.split()]
        return [
            *(f"--add-opens={package}=ALL-UNNAMED" for package in opened),
            "-Dio.netty.tryReflectionSetAccessible=true",
            "-Dlog4j2.configurationFile=classpath:assimilab-log4j2.properties",
            f"-Dspark.local.dir={scratch}",
        ]

    def variables(self, layout: Layout, master: str) -> dict[str, str]:
        """The environment of a JVM that works with this master."""
        conf = Path(os.environ.get("SPARK_CONF_DIR") or self.home / "conf").absolute()
        if read_or_empty(own_cluster(layout) / "master") == master.replace("localhost", LOOPBACK):
            conf = own_cluster(layout)
        variables = {"SPARK_HOME": str(self.home), "SPARK_CONF_DIR": str(conf)}
        hosts = {host for host, _ in _addresses(master)}
        if master.startswith("local") or (hosts and hosts <= {LOOPBACK, "localhost"}):
            variables["SPARK_LOCAL_IP"] = LOOPBACK
        return variables


def own_cluster(layout: Layout) -> Path:
    """The folder of the cluster that `cluster start` makes."""
    return layout.state / "spark/cluster"


def scratch(layout: Layout) -> Path:
    """A folder for this process's drivers, which leave their files behind when they are killed."""
    folder = layout.state / "spark/scratch" / str(os.getpid())
    with exclusive(layout.state / "spark/lock"):
        keep_only_used(folder)
    return folder


def require_reachable(master: str) -> None:
    """Spark itself takes a minute to give up, and only when the first sweep starts."""
    home, addresses = named_home(), _addresses(master)
    if home:
        require_runs_on(home, find_jdk())  # first, since it also keeps a master from starting
    for address in addresses:
        with suppress(OSError, UnicodeError), socket.create_connection(address, timeout=10):
            return
    if addresses:
        raise LabError(f"no Spark master answers at {master}: start it, or check the address.")
    if not master.startswith("local") and home is None:
        raise LabError(f"{master} needs a whole Spark distribution: set SPARK_HOME to its folder.")


def _addresses(master: str) -> list[tuple[str, int]]:
    if not master.startswith("spark://"):
        return []
    pairs = (pair.rpartition(":") for pair in master.removeprefix("spark://").split(","))
    return [(host.strip("[]"), int(port)) for host, _, port in pairs]


def named_home() -> Path | None:
    """The user's own Spark, if SPARK_HOME is set."""
    if not (named := os.environ.get("SPARK_HOME", "").strip()):
        return None
    home = Path(named).expanduser().absolute()
    if not any(home.glob("jars/spark-core_2.13-4.*.jar")):
        raise LabError(
            f"SPARK_HOME is {named}, which holds no Spark 4: name the folder above its jars, "
            "or unset it to have Spark downloaded."
        )
    return home


def require_runs_on(home: Path, jdk: Jdk, *, with_secret: bool = False) -> None:
    """From Java 23 on, a call in older Hadoops throws. Spark 4.0 makes it as it starts, and Spark
    4.1 as it reads a secret.
    """
    first_that_runs = (4, 2) if with_secret else (4, 1)
    for jar in home.glob("jars/spark-core_*.jar"):
        version = re.search(r"-((\d+)\.(\d+)\.\d+)", jar.name)
        if version and jdk.feature >= 23 and (int(version[2]), int(version[3])) < first_that_runs:
            raise LabError(
                f"Spark {version[1]} at {home} does not run on Java {jdk.feature}: set JAVA_HOME "
                "to a JDK 17 or 21, or SPARK_HOME to Spark 4.2 or later."
            )


def ensure_home(layout: Layout, jdk: Jdk) -> Path:
    """A folder with Spark's `jars`: SPARK_HOME, or else our download."""
    if named := named_home():
        require_runs_on(named, jdk)
        return named
    dependencies = re.findall(
        r"<dependency>.*?</dependency>", read_or_empty(layout.root / SOURCES[0]), re.DOTALL
    )
    pom = _DOWNLOAD.format(next(text for text in dependencies if "org.apache.spark" in text))
    home = layout.state / "spark/downloads" / digest([pom])
    with exclusive(layout.state / "spark/lock") as lock:
        if not library.is_whole(home / "jars"):
            _download(layout, jdk, pom, home, lock)
    return home


def _download(layout: Layout, jdk: Jdk, pom: str, home: Path, lock: int) -> None:
    if not shutil.which("mvn"):
        raise LabError(
            "Spark is not part of the lab: set SPARK_HOME to a Spark 4 distribution, or install "
            "Maven, which then downloads it."
        )
    say("downloading Spark (once, 150 MB; this needs the network)")
    remove_tree(home)
    write_whole(home / "pom.xml", pom)
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"
    log = layout.logs / "spark-download.log"
    command: list[str | Path] = [find_maven(), "-B", "-q", goal, "-DoutputDirectory=jars"]
    if not run_logged(command, log, lock, jdk.maven_environment(), home):
        raise LabError(f"Maven could not download Spark: check the network. Its log is {log}")
    write_whole(home / "jars/contents", "\n".join(jar.name for jar in home.glob("jars/*.jar")))


def _compile(layout: Layout, jdk: Jdk, home: Path) -> Path:
    main = layout.root / SOURCES[1]
    files = sorted(path for path in main.rglob("*") if path.is_file())
    class_path = os.pathsep.join([str(home / "jars/*"), str(library.ensure(layout, jdk) / "*")])
    versions = sorted(jar.name for jar in home.glob("jars/spark-*"))
    name = digest([jdk.version, class_path, *versions, *(path.read_bytes() for path in files)])
    folder = layout.state / "spark/built" / name
    with exclusive(layout.state / "spark/lock"):
        keep_only_used(folder)
        if not (folder / "done").exists():
            shutil.copytree(main / "resources", folder / "classes", dirs_exist_ok=True)
            command: list[str | Path] = [jdk.java.with_stem("javac"), "-J-XX:TieredStopAtLevel=1"]
            command += ["--release=17", "-encoding", "UTF-8", "-proc:none", "-nowarn"]
            command += ["-cp", class_path, "-d", folder / "classes"]
            built, report = capture([*command, *(f for f in files if f.suffix == ".java")])
            if not built:
                raise LabError(f"lib/spark does not compile with the Spark at {home}:\n{report}")
            (folder / "done").touch()
    return folder / "classes"
