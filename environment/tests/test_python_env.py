"""The private environment mends itself. A wheel made here stands in for JupyterLab."""

import re
import zipfile

import pytest
from support import REAL

from assimilab import python_env
from assimilab.errors import LabError


def write_wheel(folder):
    files = {f"{name}.py": "" for name in ("jupyterlab", "jupyter_client", "nbclient", "nbformat")}
    files |= {
        "numpy.py": "",
        "psutil.py": "whole = True",
        "stub-1.data/data/share/jupyter/kernels/java/jjava.jar": "",
        "stub-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: stub\nVersion: 1\n",
        "stub-1.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "stub-1.dist-info/RECORD": "",
    }
    with zipfile.ZipFile(folder / "stub-1-py3-none-any.whl", "w") as wheel:
        for name, content in files.items():
            wheel.writestr(name, content)


def test_a_set_up_that_stopped_halfway_mends_itself(bare, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", tmp_path.as_uri())
    (bare.environment / "requirements/lab.txt").write_text("stub==1\n")
    bare.python.parent.mkdir(parents=True)
    bare.python.write_text("half a program")
    with pytest.raises(LabError, match=r"(?s)stub==1.*Check the network"):
        python_env.ensure(bare, "lab")

    write_wheel(tmp_path)
    python_env.ensure(bare, "lab")
    bare.kernel_jar.unlink()
    python_env.ensure(bare, "lab")
    assert bare.kernel_jar.exists()

    capsys.readouterr()
    elsewhere = type(bare)(bare.root.rename(tmp_path / "elsewhere"))
    python_env.ensure(elsewhere, "lab")
    assert capsys.readouterr().err == ""
    (elsewhere.environment / "requirements/lab.txt").write_text("stub==2\n")
    assert not python_env.is_ready(elsewhere, "lab")


@pytest.mark.parametrize("group", ["lab", "dev"])
def test_every_requirement_is_pinned(group):
    lines = (REAL.environment / "requirements" / f"{group}.txt").read_text().splitlines()
    assert lines
    assert [line for line in lines if not re.fullmatch(r"[\w.-]+==[\w.]+( ; .+)?", line)] == []
