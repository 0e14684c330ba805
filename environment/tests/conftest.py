import os
import shutil

import pytest
from support import REAL, Checkout

from assimilab import library
from assimilab.layout import WINDOWS
from assimilab.toolchain import find_jdk

AWKWARD_NAME = "le labo d'été [1]"


@pytest.fixture(autouse=True)
def _default_settings(monkeypatch):
    for name in [name for name in os.environ if name.startswith("ASSIMILAB_")]:
        monkeypatch.delenv(name)


@pytest.fixture
def bare(tmp_path):
    """A checkout with a stub of a library, where nothing is set up."""
    checkout = Checkout.at(tmp_path.resolve() / AWKWARD_NAME)
    (checkout.root / "pom.xml").write_text("<project/>")
    for module in library.MODULES:
        source = checkout.root / "lib" / module / "src/main"
        source.mkdir(parents=True)
        (source / "A.java").write_text(module)
        (checkout.root / "lib" / module / "pom.xml").write_text("<project/>")
    return checkout


@pytest.fixture(scope="session")
def moved(tmp_path_factory):
    """The real checkout, set up and then moved to an awkward path."""
    jars = library.ensure(REAL, find_jdk())
    checkout = Checkout.at(tmp_path_factory.mktemp("moved").resolve() / AWKWARD_NAME)
    ignore = shutil.ignore_patterns("target", "users")
    for folder in ("lib", "data", "notebooks", jars.relative_to(REAL.root)):
        if (REAL.root / folder).exists():
            shutil.copytree(
                REAL.root / folder, checkout.root / folder, ignore=ignore, dirs_exist_ok=True
            )
    shutil.copy(REAL.root / "pom.xml", checkout.root)
    if WINDOWS:
        shutil.copytree(REAL.venv, checkout.venv)
    else:
        checkout.venv.symlink_to(REAL.venv)
    yield checkout
    shutil.rmtree(checkout.root, ignore_errors=True)
