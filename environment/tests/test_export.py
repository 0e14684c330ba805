"""`export`: what the site holds, and what it leaves alone."""

import base64
import json
import shutil
import subprocess
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from support import REAL

from assimilab import catalogue, contents, website
from assimilab.errors import LabError
from assimilab.prose import Prose

NASTY = '<script>alert("x")</script> & List<String>'


def parse(text):
    return BeautifulSoup(text, "html.parser")


def page(path):
    return parse(path.read_text(encoding="utf-8"))


def figure(content, *tags):
    shown = new_output("display_data", {"image/png": base64.b64encode(content).decode()})
    return new_code_cell("plot(a)", outputs=[shown], execution_count=1, metadata={"tags": [*tags]})


def write(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    nbformat.write(new_notebook(cells=cells), path)
    return path


@pytest.fixture
def export(tmp_path):
    def run(*notebooks, title="Course"):
        website.export([*notebooks], tmp_path / "lab/notebooks", tmp_path / "site", title)
        return tmp_path / "site"

    return run


@pytest.fixture
def committed(tmp_path_factory):
    """The notebooks in Git's index: what a user has since tried out in the lab is no fault."""
    if not (shutil.which("git") and (REAL.root / ".git").exists()):
        return REAL.notebooks
    copy = tmp_path_factory.mktemp("committed")
    subprocess.run(["git", "checkout-index", "-a", f"--prefix={copy}/"], cwd=REAL.root, check=True)
    return copy / "notebooks"


def test_the_projects_site_is_whole_and_needs_no_network(committed, tmp_path, capsys):
    notebooks = catalogue.all_notebooks(committed)
    website.export(notebooks, committed, tmp_path, "assimilab")
    assert capsys.readouterr().err == ""
    pages = {path.name: page(path) for path in tmp_path.glob("*.html")}
    listed = {link["href"] for link in pages["index.html"].select("a")}
    assert listed >= {f"{path.stem}.html" for path in notebooks}
    assert pages["start.html"].select_one('a[href="howard2023.html"]')
    assert (tmp_path / "figures/howard2023/fig-3.png").read_bytes().startswith(b"\x89PNG")
    for name, soup in pages.items():
        assert [p.text for p in soup.select("main > p") if "$" in p.text and not p.code] == []
        for element in soup.select("[src], [href]"):
            address = urlsplit(element.get("src") or element["href"])
            if address.scheme:
                assert address.scheme == "data" or element.name == "a", name
            else:
                assert (tmp_path / (unquote(address.path) or name)).is_file()
                if address.fragment:
                    assert pages[address.path or name].find(id=unquote(address.fragment)), address


def test_titles_stay_text(export, tmp_path):
    site = export(write(tmp_path / "a #1.ipynb", f"# {NASTY}"), title=NASTY)
    index, notebook = page(site / "index.html"), page(site / "a #1.html")
    texts = [index.title, index.h1, index.a, notebook.title, notebook.h1, notebook.nav]
    assert [element.text for element in texts] == [NASTY] * 6
    assert index.a["href"] == "a%20%231.html"
    assert (index.script, notebook.script) == (None, None)


def test_figures_are_named_by_their_tags(export, tmp_path):
    cells = [figure(b"1", "slow", "fig-3"), figure(b"2", "fig-3"), figure(b"3", "fig-../../x")]
    site = export(write(tmp_path / "index.ipynb", *cells))
    saved = {path.name: path.read_bytes() for path in site.rglob("*.png")}
    assert saved == {"fig-3.png": b"1", "fig-3_2.png": b"2", "cell-3.png": b"3"}
    assert len(page(site / page(site / "index.html").a["href"]).select("img")) == 3


def test_a_slider_keeps_its_script_and_its_still_is_a_figure(export, tmp_path):
    cell = figure(b"still", "fig-1")
    cell.outputs[0].data["text/html"] = '<img src="data:," data-changes="a b" onload="play()">'
    site = export(write(tmp_path / "a.ipynb", cell))
    assert cell.outputs[0].data["text/html"] in (site / "a.html").read_text(encoding="utf-8")
    assert (site / "figures/a/fig-1.png").read_bytes() == b"still"


def test_the_index_lists_the_manual_in_the_readmes_order(export, tmp_path):
    links = " ".join(f"[page](../docs/{name}.md)" for name in "abcd")
    notebook = write(tmp_path / "lab/notebooks/n.ipynb", f"# N\n{links}")
    (tmp_path / "lab/docs").mkdir()
    for name in "abcd":
        (tmp_path / f"lab/docs/{name}.md").write_text(f"# {name.upper()}")
    (tmp_path / "lab/README.md").write_text(
        "# Lab\n\n| Early | |\n|---|---|\n| [a](docs/a.md) | |\n\n## Manual\n\n"
        "| First | |\n|---|---|\n| [d](docs/d.md), [b](docs/b.md#b) | [gone](docs/e.md) |\n\n"
        "| Then | |\n|---|---|\n| [c](docs/c.md) | [again](docs/d.md) |\n"
    )
    listed = [entry.text for entry in page(export(notebook) / "index.html").select("h2, li")]
    assert listed == ["N", "First", "D", "B", "Then", "C", "Other pages", "A"]


def test_the_readme_lists_every_page_of_the_manual(committed):
    root = committed.parent.resolve()
    listed = list(contents.parts(root / "README.md"))
    assert listed[0].name == "first-experiment.md"
    assert set(listed) == set((root / "docs").glob("*.md"))


def test_what_run_wrote_links_as_its_original_does(export, tmp_path, capsys):
    links = "[b](papers/b.ipynb) [c](c.ipynb) [page](../docs/p.md#a-b) [secret](../../secret.txt)"
    write(tmp_path / "lab/notebooks/a.ipynb", links)
    (tmp_path / "lab/docs").mkdir()
    (tmp_path / "lab/docs/p.md").write_text("# A b")
    (tmp_path / "secret.txt").write_text("mine")
    out = tmp_path / "far/away/out"
    site = export(write(out / "a.ipynb", links), write(out / "b.ipynb", "b"))
    addresses = [link.get("href") for link in page(site / "a.html").main.select("a")]
    assert addresses == ["b.html", None, "docs-p.html#a-b", None]
    assert page(site / "docs-p.html").find(id="a-b")
    assert "secret.txt" in capsys.readouterr().err


def test_a_second_export_replaces_its_own_files_alone(export, tmp_path):
    first, second = (write(tmp_path / f"{name}.ipynb", figure(b"1")) for name in "ab")
    site = export(first)
    (site / "b.html").write_text("mine")
    with pytest.raises(LabError, match=r"b\.html is not from an export"):
        export(second)
    assert (site / "a.html").exists()
    (site / "b.html").rename(site / "mine.html")
    export(second)
    assert {path.name for path in site.glob("*.html")} == {"index.html", "b.html", "mine.html"}
    assert not (site / "figures/a").exists()
    (site / ".assimilab-site.json").write_text(json.dumps({"version": 2}))
    with pytest.raises(LabError, match="version 2"):
        export(second)


@pytest.mark.parametrize(
    ("source", "formulas", "text"),
    [
        ("$a_i * b_j$ and $c_k * d$", ["a_i * b_j", "c_k * d"], "and"),
        ("| a |\n|---|\n| $|x| < 1$ |", ["|x| < 1"], "a"),
        (
            r"$$\begin{aligned}a&=1\\b&=2\end{aligned}$$",
            [r"\begin{aligned}a&=1\\b&=2\end{aligned}"],
            "",
        ),
        (r"\$5 or \$6", [], "$5 or $6"),
        ("`$a$` or $5\n\nand $6", [], "$a$ or $5 and $6"),
        ("    $a < b$", [], "$a < b$"),
        ('<b title="$x$" onclick="go()">b</b><script>go()</script>', [], "b"),
        (r"$\nonsense{x}$ $\frac{$", [], r"\nonsense{x} \frac{"),
    ],
)
def test_formulas_are_told_from_text(source, formulas, text):
    warnings = []
    converted = Prose(str, warnings.append).convert(source)
    assert [picture["alt"] for picture in parse(converted).select("img")] == formulas
    assert " ".join(parse(converted).text.split()) == text
    assert "go()" not in converted
    assert len(warnings) == (2 if "nonsense" in source else 0)
