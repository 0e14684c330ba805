"""A user's own expression in the browser: stop its training, edit it, and train again."""

import pytest
import test_browser
from playwright.sync_api import expect
from support import write_notebook
from test_browser import open_notebook, run

lab, page = test_browser.lab, test_browser.page
pytestmark = pytest.mark.slow

# The record takes the name of one of the library's classes.
MODEL = """
record Loop(double gravity) {{}}
var loop = new Loop({});
Model pendulum(Tensor g) {{
  return ExpressionModel.ode(2, 0.05,
      x -> Tensor.stack(0, x.row(1), x.row(0).sin().times(g).negate()));
}}
var truth = pendulum(Tensor.of(loop.gravity()));"""
FIT = """
var g = Tensor.variable("g", 1);
double[] start = {{1, 0}};
var miss = pendulum(g).advance(Tensor.of(start), 10).minus(Tensor.of(truth.advance(start, 10)));
"g is %.2f".formatted({}.fit(Loss.of(miss.square().sum(), g)).value(g))"""
SWEEP = """
Sweep.of("Mine", seeds(0, 2), seed -> Row.of("rmse",
    Twin.of(truth).cycles(40).seed(seed).assimilate(Etkf.members(5)).rmse())).run()"""


def test_a_training_stops_and_follows_an_edit(page, lab, moved):
    endless = FIT.format("Learner.of(Optimiser.adam(0.01)).steps(2_000_000_000)")
    sources = (MODEL.format(2), endless, FIT.format("Learner.lbfgs()"), SWEEP)
    cells = open_notebook(page, lab, write_notebook(moved.notebooks / "fit.ipynb", *sources))
    model, long, fit, sweep = (cells.nth(k) for k in range(4))
    run(model)
    run(long)
    expect(long.locator(".jp-OutputArea")).to_contain_text("Training")
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(long.locator(".jp-OutputArea")).to_contain_text("nterrupted")
    run(fit)
    expect(fit.locator(".jp-OutputArea")).to_contain_text("g is 2.00")
    run(sweep)
    expect(sweep.locator("tbody")).to_be_visible()
    run(sweep)
    expect(sweep.locator(".jp-OutputArea")).to_contain_text("2 of 2 trials from the store")

    model.locator(".cm-content").fill("truth = pendulum(Tensor.of(3));")
    run(model)
    run(fit)
    expect(fit.locator(".jp-OutputArea")).to_contain_text("g is 3.00")
    run(sweep)
    expect(sweep.locator(".jp-InputPrompt")).to_have_text("[8]:")
    expect(sweep.locator(".jp-OutputArea")).not_to_contain_text("from the store")
