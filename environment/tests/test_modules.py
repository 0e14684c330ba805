"""What the Maven build must say about the library's modules and packages."""

import re
from xml.etree import ElementTree

from support import REAL

from assimilab import library

POM = ElementTree.parse(REAL.root / "pom.xml")


def test_the_public_api_leaves_out_every_internal_package():
    excluded = re.findall(r"[\w.]+", POM.findtext(".//{*}profile//{*}excludes", ""))
    internal = {
        ".".join(folder.relative_to(sources).parts)
        for sources in REAL.root.glob("lib/*/src/main/java")
        if (sources.parents[2] / "api.sig").exists()
        for folder in sources.rglob("internal")
    }
    assert "org.assimilab.internal" in internal
    missing = {name for name in internal if not name.startswith(tuple(excluded))}
    assert not missing, "add these to SigTest's <excludes> in pom.xml"


def test_the_last_module_brings_all_the_others():
    """The launcher builds only that one, and programs that depend on it use the labs' classes."""
    reached = [library.MODULES[-1]]
    for module in reached:
        pom = ElementTree.parse(REAL.root / "lib" / module / "pom.xml")
        for dependency in pom.iterfind("{*}dependencies/{*}dependency"):
            ours = dependency.findtext("{*}groupId") == "org.assimilab"
            if ours and dependency.findtext("{*}scope", "compile") == "compile":
                reached.append(dependency.findtext("{*}artifactId", "").removeprefix("assimilab-"))
    assert set(reached) == set(library.MODULES)
