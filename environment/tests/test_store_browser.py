"""A sweep of a lambda in the browser: stop, restart, go on, and edit its model."""

import pytest
import test_browser
from playwright.sync_api import expect
from support import write_notebook
from test_browser import open_notebook, run

lab, page = test_browser.lab, test_browser.page
pytestmark = pytest.mark.slow

MODEL = """
double drive(double x) { return 8 - x; }
var model = Model.ode(8, 0.05, (x, dxdt) -> {
  for (int i = 0; i < 8; i++)
    dxdt[i] = (x[(i + 1) % 8] - x[(i + 6) % 8]) * x[(i + 7) % 8] + drive(x[i]);
});"""
SWEEP = """
Sweep.of("Mine", seeds(0, 4), seed -> {
  while (seed > 1 && !new File("go").exists()) Progress.checkStop();
  return Row.of("rmse", Twin.of(model).cycles(40).seed(seed).assimilate(Etkf.members(12)).rmse());
}).threads(1).run()"""


def test_a_stopped_sweep_resumes_and_an_edit_computes_it_again(page, lab, moved):
    cells = open_notebook(page, lab, write_notebook(moved.notebooks / "mine.ipynb", MODEL, SWEEP))
    model, sweep = cells.nth(0), cells.nth(1)
    output = sweep.locator(".jp-OutputArea")
    run(model)
    run(sweep)
    expect(output).to_contain_text("50%")
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(output).to_contain_text("nterrupted")

    (moved.notebooks / "go").touch()
    page.locator('[data-command="notebook:restart-run-all"]').first.click()
    page.get_by_role("button", name="Confirm Kernel Restart").click()
    expect(output).to_contain_text("Mine (2 of 4 trials from the store)")
    before = output.locator("tbody").inner_text()

    model.locator(".cm-content").fill("double drive(double x) { return 9 - x; }")
    run(model)
    run(sweep)
    expect(sweep.locator(".jp-InputPrompt")).to_have_text("[4]:")
    expect(output).not_to_contain_text("from the store")
    assert output.locator("tbody").inner_text() != before
