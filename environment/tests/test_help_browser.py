"""Help and progress as a user meets them, in headless Chromium."""

import re
import shutil
import urllib.request
from urllib.parse import urlsplit

import pytest
import test_browser
from playwright.sync_api import expect
from support import LONG_COMPUTATION, REAL, write_notebook

lab, page = test_browser.lab, test_browser.page


def open_notebook(page, lab, moved, name, *cells):
    write_notebook(moved.notebooks / name, *cells)
    page.goto(f"{lab.url}lab/tree/notebooks/{name}?reset&token={lab.token}")
    expect(page.get_by_text("Java (assimilab) | Idle")).to_be_visible()


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


@pytest.mark.parametrize("site", ["manual", "api"])
def test_the_pages_want_the_token(lab, site):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(f"{lab.url}assimilab/{site}/index.html", timeout=60) as response:
        assert urlsplit(response.url).path == "/login"


def test_shift_tab_and_progress_during_run_all(page, lab, moved, tmp_path):
    filler = ["// a line\n" * 30 + "1"] * 4
    open_notebook(page, lab, moved, "long.ipynb", "", *filler, LONG_COMPUTATION, "2")
    first = page.locator(".jp-Notebook:visible .jp-CodeCell").first
    first.locator(".cm-content").click()
    page.keyboard.type("Etkf.members(")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("the ensemble's size")
    page.screenshot(path=tmp_path / "tooltip.png")
    first.locator(".cm-content").fill("0")

    choose(page, "Run", "Run All Cells")
    strip = page.locator(".assimilab-progress")
    expect(strip).to_contain_text(re.compile(r"Cell 6 of 7.*%.*so far"))
    page.locator(".jp-WindowedPanel-outer:visible").evaluate("node => node.scrollTo(0, 0)")
    expect(first).to_be_in_viewport()
    expect(strip).to_be_in_viewport(ratio=1)
    page.screenshot(path=tmp_path / "progress.png")
    strip.click()
    expect(page.locator(".jp-OutputArea progress")).to_be_in_viewport()
    page.locator('[data-command="notebook:interrupt-kernel"]:visible').first.click()
    expect(strip).to_have_count(0)


def test_a_page_shows_and_the_help_menu_opens_the_manual_and_the_api(page, lab, moved, tmp_path):
    shutil.copytree(REAL.root / "docs", moved.root / "docs", dirs_exist_ok=True)
    hosts = set()
    page.context.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
    open_notebook(page, lab, moved, "help.ipynb", "help(Letkf.class)")
    test_browser.run(page.locator(".jp-Notebook:visible .jp-CodeCell").first)
    expect(page.locator(".jp-OutputArea:visible td").first).to_contain_text("Letkf.members")
    page.screenshot(path=tmp_path / "page.png")

    def opened(item):
        with page.context.expect_page() as tab:
            choose(page, "Help", item)
        tab.value.set_default_timeout(test_browser.PATIENCE_MS)
        return tab.value

    manual = opened("assimilab Manual")
    manual.get_by_role("link", name="Models", exact=True).click()
    expect(manual.locator("main")).to_contain_text("Model noise")
    notebook = manual.get_by_role("link", name="own-model.ipynb")
    expect(notebook).to_have_attribute("href", "/lab/tree/notebooks/explore/own-model.ipynb")
    manual.screenshot(path=tmp_path / "manual.png")
    manual.close()

    api = opened("assimilab API")
    api.get_by_role("link", name="org.assimilab.filter", exact=True).click()
    api.get_by_role("link", name="Letkf", exact=True).first.click()
    expect(api.locator("main")).to_contain_text("Gaspari and Cohn")
    api.screenshot(path=tmp_path / "api.png")
    assert hosts - {None} == {"127.0.0.1"}
