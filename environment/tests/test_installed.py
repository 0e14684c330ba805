"""The installed layout and the commands for a user's own folder. CI tries real installs."""

import json
import re
from pathlib import Path

import pytest
from support import REAL, write_notebook

from assimilab import __version__, library, registration, server, shipped, workspace
from assimilab.errors import LabError
from assimilab.layout import Installed
from assimilab.settings import Settings
from assimilab.toolchain import Jdk


@pytest.fixture
def installed(tmp_path, monkeypatch):
    layout = Installed(tmp_path.resolve() / "site-packages/assimilab/bundle")
    write_notebook(layout.notebooks / "start.ipynb", "1")
    write_notebook(layout.notebooks / "papers/a.ipynb", "2")
    (tmp_path / "empty").mkdir()
    monkeypatch.chdir(tmp_path / "empty")
    monkeypatch.setenv("ASSIMILAB_HOME", str(tmp_path / "state"))
    return layout


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def opened(layout, monkeypatch, *arguments):
    """The folder that JupyterLab would serve, and its first page."""
    seen = {}
    monkeypatch.setattr(server, "become", lambda _, environment: seen.update(environment))
    server.open_lab(layout, Settings.read(layout), list(arguments))
    path = Path(seen["JUPYTER_CONFIG_DIR"])
    config = json.loads((path / "jupyter_server_config.json").read_text())
    return config["ServerApp"].get("root_dir"), config["LabApp"]["default_url"]


def test_the_package_the_library_and_the_readme_have_one_version():
    for name in ("pom.xml", "README.md"):
        text = (REAL.root / name).read_text(encoding="utf-8")
        assert re.search("<version>(.*)</version>", text)[1] == __version__


def test_every_link_in_a_new_folder_leads_to_a_file(tmp_path):
    workspace.create(REAL, tmp_path)
    links = [
        (page.name, shipped.target(page, address))
        for page in [*tmp_path.rglob("*.ipynb"), *tmp_path.rglob("*.md")]
        for address in re.findall(r"\]\(([^\s()]+\.\w+(?:#[\w-]+)?)\)", page.read_text("utf-8"))
    ]
    assert ("start.ipynb", tmp_path / "notebooks/papers/howard2023.ipynb") in links
    assert [(page, path) for page, path in links if path and not path.is_file()] == []


def test_new_adds_what_is_missing_and_replaces_nothing(installed, tmp_path):
    mine = tmp_path / "mine"
    workspace.create(installed, mine)
    (mine / "notebooks/start.ipynb").write_text("my work")
    before = contents(mine)
    (mine / "notebooks/papers/a.ipynb").unlink()
    report = workspace.create(installed, mine)
    assert contents(mine) == before
    assert re.fullmatch(r"Copied 1 of 2 .*\nKept your own notebooks.start.ipynb", report)


@pytest.mark.parametrize("name", ["notebooks", ".assimilab"])
def test_new_writes_nothing_if_a_file_is_in_its_way(installed, tmp_path, name):
    (tmp_path / "empty" / name).write_text("mine")
    with pytest.raises(LabError, match="in the way"):
        workspace.create(installed, tmp_path / "empty")
    assert contents(tmp_path / "empty") == {tmp_path / "empty" / name: b"mine"}


def test_a_folder_of_a_newer_format_is_refused(installed, tmp_path):
    (tmp_path / "empty/.assimilab").write_text("assimilab folder 2")
    with pytest.raises(LabError, match=r"folder 2.*update"):
        workspace.notebooks(installed)


def test_names_are_looked_up_in_the_users_copy(installed, tmp_path, monkeypatch):
    assert workspace.notebooks(installed) == installed.notebooks
    mine = tmp_path.resolve() / "mine"
    workspace.create(installed, mine)
    monkeypatch.chdir(mine / "notebooks/papers")
    assert workspace.notebooks(installed) == mine / "notebooks"
    assert workspace.notebooks(REAL) == REAL.notebooks


def test_the_lab_opens_on_a_copy_and_leaves_the_package_alone(installed, tmp_path, monkeypatch):
    package, here = contents(installed.root), tmp_path.resolve() / "empty"
    own = here / workspace.DEFAULT_NAME
    first = (str(here), f"/lab/tree/{own.name}/notebooks/start.ipynb")
    assert opened(installed, monkeypatch, "--port", "8900") == first
    (own / "notebooks/papers/a.ipynb").unlink()
    assert opened(installed, monkeypatch) == first
    assert not (own / "notebooks/papers/a.ipynb").exists()
    inside = (str(own), "/lab/tree/notebooks/start.ipynb")
    assert opened(installed, monkeypatch, own.name) == inside
    monkeypatch.chdir(own / "notebooks")
    assert opened(installed, monkeypatch) == inside
    assert contents(installed.root) == package


def test_a_named_notebook_is_opened_without_a_copy(installed, tmp_path, monkeypatch):
    path = write_notebook(tmp_path / "elsewhere/mine.ipynb", "1")
    assert opened(installed, monkeypatch, str(path)) == (None, "/lab")
    assert contents(tmp_path / "empty") == {}


def test_nothing_may_be_written_into_the_package(installed, monkeypatch):
    with pytest.raises(LabError, match="inside the installed package"):
        workspace.create(installed, installed.root / "mine")
    monkeypatch.setenv("ASSIMILAB_STORE", str(installed.data))
    with pytest.raises(LabError, match="inside the installed package"):
        Settings.read(installed)


def test_a_state_folder_that_cannot_be_made_is_refused(installed, monkeypatch):
    installed.require_usable()
    monkeypatch.setenv("ASSIMILAB_HOME", f"{__file__}/state")
    with pytest.raises(LabError, match="cannot be written: set ASSIMILAB_HOME"):
        installed.require_usable()


def test_installed_jars_are_checked_and_never_built(installed, tmp_path):
    jdk = Jdk(tmp_path, 17, "17")
    installed.jars.mkdir()
    (installed.jars / "contents").write_text("a.jar")
    with pytest.raises(LabError, match="install assimilab again"):
        library.ensure(installed, jdk)
    (installed.jars / "a.jar").touch()
    assert library.ensure(installed, jdk) == installed.jars


def test_the_registered_kernel_keeps_the_jdk_and_the_settings(installed, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
    monkeypatch.setenv("ASSIMILAB_HEAP", "6g")
    monkeypatch.setenv("ASSIMILAB_STORE", "trials")
    registration.install(installed, Jdk(tmp_path, 17, "17"), Settings.read(installed), None)
    spec = json.loads((tmp_path / "jupyter/kernels/assimilab/kernel.json").read_text())
    assert spec["argv"][-3:] == [str(installed.launcher), "kernel", "{connection_file}"]
    assert spec["env"] == {
        "JAVA_HOME": str(tmp_path),
        "ASSIMILAB_HEAP": "6g",
        "ASSIMILAB_HOME": str(tmp_path / "state"),
        "ASSIMILAB_STORE": str(tmp_path.resolve() / "empty/trials"),
    }
