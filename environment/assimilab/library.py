"""Building the Java library into a folder of jars.

Maven works on a copy of the source, so neither a deleted file nor an IDE's output can reach the
jars. Each state of the source gets its own folder, which is never changed and is removed only
when no kernel uses it.
"""

import re
from pathlib import Path

from assimilab.errors import LabError, say
from assimilab.files import digest, read_or_empty, remove_tree, write_whole
from assimilab.layout import Installed, Layout
from assimilab.locks import exclusive, keep_only_used
from assimilab.processes import run_logged
from assimilab.toolchain import Jdk, find_maven

MODULES = ("core", "notebook", "labs", "papers")
"""The modules on the kernel's class path. Each depends on those before it."""

Sources = dict[Path, bytes]
"""The contents of files, by their path within the checkout."""


def is_built(layout: Layout, jdk: Jdk) -> bool:
    if isinstance(layout, Installed):
        return bool(ensure(layout, jdk))
    return is_whole(_Snapshot(layout, jdk).jars)


def ensure(layout: Layout, jdk: Jdk) -> Path:
    """The folder of jars for the present source. It stays while this process lives."""
    if isinstance(layout, Installed):
        if not is_whole(layout.jars):
            raise LabError(f"jars are missing from {layout.jars}: install assimilab again.")
        return layout.jars
    with exclusive(layout.state / "build.lock") as lock:
        snapshot = _Snapshot(layout, jdk)
        if not is_whole(snapshot.jars):
            _build(layout, jdk, snapshot, lock)
        keep_only_used(snapshot.jars)
    return snapshot.jars


def sources(layout: Layout) -> list[Path]:
    """All that the jars are built from, by its path within the checkout."""
    files = [path for module in MODULES for path in _module_files(layout.root, module)]
    return sorted({path.relative_to(layout.root) for path in [*_poms(layout.root), *files]})


class _Snapshot:
    """The source as it is now, with a name for each module that covers all it is built from."""

    def __init__(self, layout: Layout, jdk: Jdk) -> None:
        root = layout.root
        self.poms = _read(root, _poms(root))
        self.sources = {module: _read(root, _module_files(root, module)) for module in MODULES}
        self.names: dict[str, str] = {}
        name = digest([str(jdk.home), jdk.version, self.poms[Path("pom.xml")]])
        for module, files in self.sources.items():
            name = digest([name, *(path.as_posix() for path in files), *files.values()])
            self.names[module] = name
        self.jars = layout.state / "jars" / name


def _poms(root: Path) -> list[Path]:
    return [root / "pom.xml", *root.glob("lib/*/pom.xml")]


def _module_files(root: Path, module: str) -> list[Path]:
    pom = root / "lib" / module / "pom.xml"
    folders = [pom.parent / "src" / "main"]
    for resources in re.findall(r"<directory>(?:\$\{[\w.]*basedir\}/)?(.*?)<", read_or_empty(pom)):
        folders.append((pom.parent / resources).resolve())
    files = [path for folder in folders for path in folder.rglob("*") if path.is_file()]
    return [pom, *(path for path in files if not path.name.startswith("."))]


def _read(root: Path, files: list[Path]) -> Sources:
    return {path.relative_to(root): path.read_bytes() for path in sorted(files)}


def _build(layout: Layout, jdk: Jdk, snapshot: _Snapshot, lock: int) -> None:
    maven = find_maven()
    say("building the Java library")
    work = layout.state / "build"
    _copy_changed_modules(snapshot, work)
    last = work / "lib" / MODULES[-1] / "target"
    remove_tree(last / "dependency")
    command: list[str | Path] = [maven, "-B", "-q", "-pl", f"lib/{MODULES[-1]}", "-am"]
    # A newer compiler's new warnings must not keep a user out of the lab.
    command += ["-Dmaven.test.skip=true", "-Djavac.warnings=-nowarn", "-DincludeScope=runtime"]
    command += ["-Dmdep.prependGroupId=true", "package", "dependency:copy-dependencies"]
    log = layout.logs / "maven.log"
    if not run_logged(command, log, lock, jdk.maven_environment(), work):
        errors = _first_errors(read_or_empty(log)).replace(str(work), str(layout.root))
        raise LabError(f"the Java library does not build:\n{errors}\nThe whole log is {log}")
    for module, name in snapshot.names.items():
        write_whole(work / "lib" / module / "built", name)

    snapshot.jars.mkdir(parents=True, exist_ok=True)
    jars = [*last.glob("*.jar"), *last.glob("dependency/*.jar")]
    for jar in jars:
        jar.replace(snapshot.jars / jar.name)
    write_whole(snapshot.jars / "contents", "\n".join(jar.name for jar in jars))


def _copy_changed_modules(snapshot: _Snapshot, work: Path) -> None:
    for module, name in snapshot.names.items():
        folder = work / "lib" / module
        if read_or_empty(folder / "built") != name:
            remove_tree(folder)
            _write(work, snapshot.sources[module])
        # Until Maven has finished, nothing in this folder can be trusted.
        (folder / "built").unlink(missing_ok=True)
    _write(work, snapshot.poms)


def _write(work: Path, files: Sources) -> None:
    for path, content in files.items():
        copy = work / path
        # One module carries another's source, which Maven would compile again if it looked new.
        if not (copy.is_file() and copy.read_bytes() == content):
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)


def _first_errors(log: str) -> str:
    plain = re.sub(r"\x1b\[[\d;]*m", "", log).partition("[ERROR] -> [Help")[0]
    lines = [line for line in plain.splitlines() if line.strip() not in ("", "[ERROR]")]
    return "\n".join(list(dict.fromkeys(lines))[:20])


def is_whole(jars: Path) -> bool:
    """Whether a folder has all the jars that its file `contents` lists."""
    names = read_or_empty(jars / "contents").splitlines()
    return bool(names) and all((jars / name).is_file() for name in names)
