"""Shift-Tab, Tab and `help` in the real kernel."""

import re

import pytest
from support import kernel_in


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    with kernel_in(tmp_path_factory.mktemp("help")) as kernel:
        yield kernel


def inspect(session, code, cursor=None):
    reply = session.client.inspect(code, cursor, reply=True, timeout=120)["content"]
    assert reply["status"] == "ok"
    return reply["data"]["text/plain"] if reply["found"] else None


def complete(session, code):
    return session.client.complete(code, reply=True, timeout=120)["content"]


def page(session, code):
    messages = []
    session.client.execute_interactive(code, timeout=120, output_hook=messages.append)
    (shown,) = [m["content"]["data"] for m in messages if "data" in m["content"]]
    return shown["text/markdown"]


def test_shift_tab_shows_the_javadoc(session):
    session.value("var twin = Twin.of(Lorenz96.standard());")
    assert "the ensemble's size" in inspect(session, "Etkf.members(")
    assert "standard deviation" in inspect(session, "twin.observe(Observations.all().noise(")
    assert "A twin experiment" in inspect(session, "twin.seed(1)", 2)
    assert "error and spread" in inspect(session, "plot(")
    assert "observation times" in inspect(session, "/* 🌍🌍🌍🌍 */ twin.cycles(")
    assert inspect(session, "nothing(") is None


def test_tab_leaves_out_what_every_object_has(session):
    matches = complete(session, "Etkf.members(3).")["matches"]
    assert "inflation(" in matches
    assert [m for m in matches if re.match("wait|notify|getClass|hashCode", m)] == []
    assert complete(session, "Etkf.members(3).wa")["matches"] == []
    code = "/* 🌍 */ Etkf.members(3).getC"
    reply = complete(session, code)
    assert (reply["matches"], code[reply["cursor_start"] :]) == (["getClass()"], "getC")


def test_help_lists_the_models_methods_and_charts(session):
    assert re.search("(?s)Lorenz96.*Letkf.*plot", page(session, "help()"))


@pytest.mark.parametrize("call", ["help(Letkf.class)", 'help("inflation");'])
def test_the_example_of_a_page_runs(session, call):
    (example,) = re.findall("(?s)```java\n(.*?)```", page(session, call))
    assert {"text/html", "image/png"} & set(session.value(example))


def test_a_notebooks_own_code_has_help(session):
    session.value("/** A spring. */\nrecord Spring(double k) {}\n/** Half. */\nvoid half(int n) {}")
    assert "A spring." in page(session, "help(new Spring(1))")
    assert "Half." in inspect(session, "half(")


def test_a_notebooks_own_help_wins(session):
    session.value('int asked = 0; void ask() { help("me"); }')
    session.value("void help(String word) { asked++; } int help() { return 7; }")
    assert session.text("ask(); int help = 1; help() + help + asked") == "9"
    assert "Letkf" in page(session, "Notebook.help()")
