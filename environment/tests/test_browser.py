"""The lab as a user meets it, in headless Chromium."""

import json
import os
import shutil
import socket
import threading
import urllib.error
import urllib.request
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright
from support import LONG_COMPUTATION, has_ended, wait_until, write_notebook

from assimilab import outputs

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET_BROWSER = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PATIENCE_MS = 90_000
AWKWARD_NAME = "<b>$a$ & 'b'</b>"


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def lab(moved):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    write_notebook(
        moved.notebooks / "start.ipynb",
        'QuickChart.getChart("Squares", "x", "y", "y", null, new double[] {1, 4, 9})',
        LONG_COMPUTATION,
        '"still " + "alive"',
        f'slider("{AWKWARD_NAME}", new int[] {{5, 10, 20}},'
        " n -> plot(new double[] {0, n}).size(400, 150)).startAt(10)",
        "animation(4, k -> plot(new double[] {0, k}).size(400, 150))",
    )
    with moved.started("--no-browser", f"--port={port}", JUPYTER_TOKEN="") as process:
        log = []
        threading.Thread(target=log.extend, args=[process.stdout], daemon=True).start()
        wait_until(lambda: process.poll() is not None or is_listening(port))
        assert process.poll() is None, "".join(log)
        (record,) = wait_until(lambda: list(moved.state.glob("jupyter/runtime/jpserver-*.json")))
        server = SimpleNamespace(**json.loads(record.read_text(encoding="utf-8")))
        yield server
        if os.name == "posix":
            kernels = psutil.Process(process.pid).children()
            process.terminate()
            process.wait(timeout=60)
            wait_until(lambda: all(map(has_ended, kernels)), seconds=30)


@pytest.fixture
def page():
    browser_path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if browser_path is None:
        assert not os.environ.get("CI"), "CI must run the browser test: install chromium"
        pytest.skip("the browser test needs Chromium on the PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=browser_path, args=QUIET_BROWSER)
        page = browser.new_page(viewport={"width": 1280, "height": 1000})
        page.set_default_timeout(PATIENCE_MS)
        expect.set_options(timeout=PATIENCE_MS)
        yield page
        browser.close()


def ask(lab, path):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(lab.url + path, timeout=60) as response:
        return json.load(response)


def run(cell):
    cell.locator(".cm-content").click()
    cell.page.keyboard.press("Control+Enter")


def test_the_server_is_on_loopback_and_wants_its_token(lab):
    assert lab.hostname == "127.0.0.1"
    with pytest.raises(urllib.error.HTTPError, match="403"):
        ask(lab, "api/contents")
    assert list(ask(lab, f"api/kernelspecs?token={lab.token}")["kernelspecs"]) == ["assimilab"]


def test_a_user_sees_a_chart_and_stops_a_long_cell(page, lab, tmp_path):
    requests = []
    page.on("request", lambda request: requests.append(urlsplit(request.url)))
    page.goto(f"{lab.url}?token={lab.token}")
    expect(page.get_by_text("Java (assimilab) | Idle")).to_be_visible()
    chart, long, last = (page.locator(".jp-Notebook .jp-CodeCell").nth(n) for n in range(3))

    run(chart)
    picture = chart.locator(".jp-OutputArea img")
    expect(picture).to_be_visible()
    assert wait_until(lambda: picture.evaluate("image => image.naturalWidth")) > 300

    run(long)
    expect(long.locator("progress")).to_be_visible()
    run(last)
    expect(last.locator(".jp-InputPrompt")).to_contain_text("*")
    page.screenshot(path=tmp_path / "lab.png")
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(long.locator(".jp-OutputArea")).to_contain_text("nterrupted")
    expect(last.locator(".jp-InputPrompt")).to_have_text("[ ]:")

    run(last)
    expect(last.locator(".jp-OutputArea")).to_contain_text("still alive")
    assert {url.hostname for url in requests if url.scheme.startswith("http")} == {"127.0.0.1"}
    assert [url.path for url in requests if url.path.endswith(("/news", "/update"))] == []


def open_notebook(page, lab, path):
    page.goto(f"{lab.url}lab/workspaces/{path.stem}/tree/notebooks/{path.name}?token={lab.token}")
    expect(page.get_by_text("Java (assimilab) | Idle")).to_be_visible()
    return page.locator(".jp-Notebook .jp-CodeCell")


def test_a_loop_that_prints_is_cut_short_and_stops(page, lab, moved):
    path = write_notebook(
        moved.notebooks / "flood.ipynb", "long k = 0; while (true) System.out.println(k++);"
    )
    received = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda _: received.append(1)))
    cells = open_notebook(page, lab, path)
    output = cells.first.locator(".jp-OutputArea")
    run(cells.first)
    expect(output).to_contain_text("printed too much to show")
    page.wait_for_timeout(1000)
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(output).to_contain_text("nterrupted")
    expect(output).to_contain_text("more lines were printed")
    # The stop is quick because the page has no backlog, which is counted here, not timed.
    assert 0 < len(received) < 300
    assert len(output.inner_text().splitlines()) < 5100


def test_a_typo_after_run_all_is_named_and_the_tables_follow(page, lab, moved):
    lesson = outputs.read(moved.notebooks / "labs/1-chaos.ipynb")
    sources = [cell.source for cell in lesson.cells if cell.cell_type == "code"]
    stub = next(source for source in sources if "check(LORENZ" in source)
    path = write_notebook(moved.notebooks / "lesson.ipynb", sources[0], stub, sources[-1])
    page.set_viewport_size({"width": 1280, "height": 1800})
    cells = open_notebook(page, lab, path)
    first, finding, last = (cells.nth(n).locator(".jp-OutputArea") for n in range(3))

    def write(second_rate):
        code = stub.replace("todo()", second_rate, 1).replace("todo()", "x * y - 8.0 / 3 * z")
        cells.nth(1).locator(".cm-content").fill(code)
        run(cells.nth(1))

    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()
    expect(last).to_contain_text("0 of 7 passed")
    write("28 * x - y - xz")
    expect(finding).to_contain_text("Java does not know the variable xz")
    expect(finding).to_contain_text("write x * z")
    for rate, says, passed in [("28 * x - y - x * z", "passed", 1), ("28x", "write 28 * x", 0)]:
        write(rate)
        expect(finding).to_contain_text(says)
        expect(first).to_contain_text(f"{passed} of 7 passed")
        expect(last).to_contain_text(f"{passed} of 7 passed")


def test_sliders_and_animations_work_when_trusted_and_are_stills_when_not(page, lab, moved):
    page.set_viewport_size({"width": 1280, "height": 1800})
    page.goto(f"{lab.url}?token={lab.token}")
    expect(page.get_by_text("Java (assimilab) | Idle")).to_be_visible()
    first, second = (page.locator(".jp-Notebook .jp-CodeCell").nth(n) for n in (3, 4))
    slider, position = first.get_by_role("slider", name=AWKWARD_NAME), second.get_by_role("slider")

    def picture(cell):
        return cell.locator("canvas").evaluate("canvas => canvas.toDataURL()")

    def use_the_controls():
        expect(position).to_have_value("1")
        second.get_by_role("button", name="Pause").press("Enter")
        expect(second.get_by_role("button", name="Play")).to_be_visible()
        paused = picture(second)
        expect(first.locator(".jp-OutputArea")).to_contain_text(AWKWARD_NAME)
        expect(slider).to_have_attribute("aria-valuetext", "10")
        middle = picture(first)
        slider.click(position={"x": 2, "y": 8})
        expect(slider).to_have_attribute("aria-valuetext", "5")
        lowest = picture(first)
        for key, value in [
            ("End", "20"),
            ("ArrowLeft", "10"),
            ("ArrowDown", "5"),
            ("ArrowUp", "10"),
        ]:
            page.keyboard.press(key)
            expect(slider).to_have_attribute("aria-valuetext", value)
        assert picture(first) == middle != lowest
        assert picture(second) == paused

    run(first)
    expect(slider).to_be_visible()
    run(second)
    use_the_controls()

    notebook = moved.notebooks / "start.ipynb"
    with page.expect_response(
        lambda response: response.request.method == "PUT" and "api/contents" in response.url
    ):
        page.keyboard.press("Control+s")
    page.reload()
    use_the_controls()

    # Any change made elsewhere breaks the signature by which Jupyter trusts a notebook.
    notebook.write_bytes(notebook.read_bytes().replace(b"alive", b"there"))
    page.reload()
    for cell in (first, second):
        output = cell.locator(".jp-OutputArea-output")
        expect(output).to_contain_text("A still picture.")
        expect(output.locator("img")).to_have_count(1)
        expect(output.locator("img")).to_have_js_property("naturalWidth", 800)
        expect(output.locator("input, button, canvas, pre")).to_have_count(0)
