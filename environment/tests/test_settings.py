"""How variables become the options of a JVM, on each kind of system, and name a Python."""

import sys

import pytest

from assimilab import settings
from assimilab.errors import LabError


@pytest.fixture
def split(bare, monkeypatch):
    def options(text, windows):
        monkeypatch.setattr(settings, "WINDOWS", windows)
        monkeypatch.setenv("ASSIMILAB_JAVA_OPTIONS", text)
        return list(settings.Settings.read(bare).java_options)

    return options


@pytest.mark.parametrize("windows", [False, True])
@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("", []),
        ('-Dx="a b"', ["-Dx=a b"]),
        ('"-Dx=a  b"   -ea', ["-Dx=a  b", "-ea"]),
        ('-Dx="" -Dcolour=#fff -Dy="it\'s"', ["-Dx=", "-Dcolour=#fff", "-Dy=it's"]),
    ],
)
def test_double_quotes_hold_an_option_together(split, windows, text, options):
    assert split(text, windows) == options


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (r"-Dx=C:\new\tmp\ -ea", ["-Dx=C:\\new\\tmp\\", "-ea"]),
        (r'-Dx="C:\Program Files\" -ea', ["-Dx=C:\\Program Files\\", "-ea"]),
        (r'-Dx="\\host\my share"', [r"-Dx=\\host\my share"]),
        (r"-Dx=C:\Users\O'Brien -ea", [r"-Dx=C:\Users\O'Brien", "-ea"]),
    ],
)
def test_a_windows_path_stays_as_it_is(split, text, options):
    assert split(text, windows=True) == options


def test_python_models_run_in_the_labs_python_unless_another_is_named(bare, monkeypatch):
    monkeypatch.delenv("ASSIMILAB_PYTHON", raising=False)
    assert settings.Settings.read(bare).variables()["ASSIMILAB_PYTHON"] == str(bare.python)
    monkeypatch.setenv("ASSIMILAB_PYTHON", sys.executable)
    assert settings.Settings.read(bare).variables()["ASSIMILAB_PYTHON"] == sys.executable
    monkeypatch.setenv("ASSIMILAB_PYTHON", "no/such/python")
    with pytest.raises(LabError, match="ASSIMILAB_PYTHON is no/such/python"):
        settings.Settings.read(bare)


def test_elsewhere_single_quotes_and_backslashes_work_as_in_a_shell(split):
    assert split(r"-Dx='a b' -Dy=c\ d", windows=False) == ["-Dx=a b", "-Dy=c d"]


@pytest.mark.parametrize("windows", [False, True])
def test_an_open_quotation_is_refused(split, windows):
    with pytest.raises(LabError, match=r'OPTIONS is -Dx="a b, .* close the quotation'):
        split('-Dx="a b', windows)
