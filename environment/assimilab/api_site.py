"""The library's API as web pages, which the JDK's javadoc makes from the source in the jars."""

import contextlib
import io
import os
import tempfile
import zipfile
from pathlib import Path

from assimilab import __version__, library
from assimilab.errors import LabError
from assimilab.files import digest, write_whole
from assimilab.layout import Layout
from assimilab.locks import exclusive
from assimilab.processes import Command, child_environment, run_logged
from assimilab.toolchain import Jdk

_SOURCES = "META-INF/sources/"


def pages(layout: Layout, jdk: Jdk) -> dict[str, bytes]:
    """The site's files by name. The last site that was made is kept in the cache."""
    jars = library.ensure(layout, jdk)
    sources = _sources(jars)
    kept = layout.cache / "help" / f"api-{digest([jdk.version, *sources, *sources.values()])}.zip"
    with exclusive(layout.state / "api.lock") as lock:
        with contextlib.suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(kept) as archive:
            return {name: archive.read(name) for name in archive.namelist()}
        site = _javadoc(sources, jars, jdk, layout.logs / "javadoc.log", lock)
        for older in kept.parent.glob("api-*.zip"):
            older.unlink()
        write_whole(kept, _zipped(site))
    return site


def _zipped(files: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def _sources(jars: Path) -> dict[str, bytes]:
    """The source files of the public packages, by their paths."""
    sources = {}
    for jar in sorted(jars.glob("*assimilab*.jar")):
        with zipfile.ZipFile(jar) as archive:
            for name in sorted(archive.namelist()):
                if name.startswith(_SOURCES) and name.endswith(".java"):
                    sources[name.removeprefix(_SOURCES)] = archive.read(name)
    return {name: source for name, source in sources.items() if "/internal/" not in name}


def _javadoc(
    sources: dict[str, bytes], jars: Path, jdk: Jdk, log: Path, lock: int
) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory(prefix="assimilab-api-") as scratch:
        source, out = Path(scratch, "source"), Path(scratch, "site")
        for name, content in sources.items():
            write_whole(source / name, content)
        class_path = os.pathsep.join(map(str, sorted(jars.glob("*.jar"))))
        options = ["-d", str(out), "-sourcepath", str(source), "-classpath", class_path]
        options += ["-subpackages", "org.assimilab", "--add-modules", "jdk.incubator.vector"]
        options += ["-encoding", "UTF-8", "-docencoding", "UTF-8", "-Xdoclint:none", "-quiet"]
        options += ["-windowtitle", "assimilab API", "-doctitle", f"assimilab {__version__}"]
        # In a file, since Windows limits the length of a command.
        listed = Path(scratch, "options")
        quoted = (word.replace("\\", "\\\\").replace('"', '\\"') for word in options)
        write_whole(listed, "".join(f'"{word}"\n' for word in quoted))
        flags = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-J-Dfile.encoding=UTF-8"]
        flags += ["-J-Duser.language=en", f"@{listed}"]
        command: Command = [jdk.java.with_stem("javadoc"), *flags]
        if not run_logged(command, log, lock, child_environment(), source):
            raise LabError(f"the javadoc of the JDK at {jdk.home} failed. Its log is {log}")
        files = (path for path in out.rglob("*") if path.is_file())
        return {path.relative_to(out).as_posix(): path.read_bytes() for path in files}
