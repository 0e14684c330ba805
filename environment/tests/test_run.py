"""`lab run` through the real kernel, in a moved checkout with an awkward path."""

import json
import signal
from types import SimpleNamespace

import psutil
import pytest
from support import CLAIMS_HEADER, has_ended, posix_only, wait_until, write_notebook

from assimilab import claims, outputs

HOLDS = CLAIMS_HEADER + 'a,Table 1,"σ, é",1,1.0,0.1,5,holds\nb,Fig. 2,b,1,2,0.1,5,differs\n'
FAILS = CLAIMS_HEADER + "rmse,Table 2,small,0.2,0.9,0.1,5,fails\n"
WAITS = 'java.nio.file.Files.createFile(java.nio.file.Path.of("waiting")); Thread.sleep(600_000);'


def publish(table):
    return f"""
        var bundle = new org.dflib.jjava.jupyter.kernel.display.DisplayData("claims");
        bundle.putData("{claims.MIME_TYPE}", {json.dumps(table)});
        bundle"""


def cell_outputs(path):
    return [cell.outputs for cell in outputs.read(path).cells]


@pytest.fixture(scope="module")
def good(moved, tmp_path_factory):
    folder = tmp_path_factory.mktemp("good").resolve()
    source = write_notebook(
        folder / "mes carnets/été.ipynb",
        'System.out.println("σ é"); new java.io.FileWriter("σ é.txt").append("σ é").close();',
        'for (var name : "SCALE SEED STORE".split(" "))'
        ' System.out.println(System.getenv("ASSIMILAB_" + name));',
        publish(FAILS),
        publish(HOLDS),
    )
    before = source.read_bytes()
    home = folder / "home"
    home.mkdir()
    code, printed = moved.lab(
        *("run", "--scale", "paper", "mes carnets/été.ipynb"),
        cwd=folder,
        HOME=home,
        LC_ALL="C",
        ASSIMILAB_SEED="-7",
        ASSIMILAB_STORE="trials",
    )
    assert code == 0, printed
    assert source.read_bytes() == before
    shown = cell_outputs(moved.out / "été.ipynb")
    return SimpleNamespace(folder=folder, home=home, printed=printed, shown=shown)


def test_a_moved_checkout_needs_no_set_up(good):
    assert "lab:" not in good.printed


def test_accents_survive_an_ascii_locale(good):
    assert good.shown[0][0].text.strip() == "σ é"
    assert (good.folder / "mes carnets/σ é.txt").read_bytes() == "σ é".encode()


def test_settings_reach_the_kernel(good):
    assert good.shown[1][0].text.splitlines() == ["paper", "-7", str(good.folder / "trials")]


def test_the_last_claims_are_written_and_counted(good, moved):
    assert (moved.out / "été.claims.csv").read_bytes() == HOLDS.encode()
    assert "claims: 1 holds, 1 differs" in good.printed
    assert "peak memory" in good.printed


def test_the_home_folder_is_left_alone(good):
    assert list(good.home.iterdir()) == []


def test_failures_are_reported_and_the_run_goes_on(moved, tmp_path):
    out = tmp_path / "out"
    out.mkdir()
    (out / "throws.claims.csv").write_text(HOLDS, encoding="utf-8")
    (tmp_path / "damaged.ipynb").write_text("{")
    write_notebook(tmp_path / "throws.ipynb", "6 * 7", 'throw new Exception("oh no");', "1")
    write_notebook(tmp_path / "dies.ipynb", "Runtime.getRuntime().halt(1);")
    write_notebook(tmp_path / "fails.ipynb", publish(FAILS))
    code, printed = moved.lab(
        "run", "--out", "out", "damaged", "throws", "dies", "fails", cwd=tmp_path
    )
    assert code == 1
    for words in ("not a notebook", "oh no", "kernel died", "rmse fails", "0 ran well, 4 failed"):
        assert words in printed
    first, second, third = cell_outputs(out / "throws.ipynb")
    assert (first[0].data["text/plain"], second[0].output_type, third) == ("42", "error", [])
    assert not (out / "throws.claims.csv").exists()
    assert (out / "fails.claims.csv").read_text() == FAILS


def test_a_kernel_that_cannot_start_says_why(moved, tmp_path):
    path = write_notebook(tmp_path / "a.ipynb", "1")
    code, printed = moved.lab("run", path, ASSIMILAB_JAVA_OPTIONS="-XX:+Nonsense")
    assert code == 1
    assert "the kernel did not start" in printed
    assert "Nonsense" in printed


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_stops_the_kernel_and_keeps_the_output(moved, tmp_path, name):
    number = signal.Signals[name]
    if signal.getsignal(number) == signal.SIG_IGN:
        pytest.skip(f"a background job ignores {name}")
    first = write_notebook(tmp_path / "first.ipynb", "6 * 7", WAITS)
    second = write_notebook(tmp_path / "second.ipynb", "1")
    with moved.started("run", "--out", tmp_path / "out", first, second) as process:
        wait_until((tmp_path / "waiting").exists)
        (kernel,) = psutil.Process(process.pid).children()
        process.send_signal(number)
        printed, _ = process.communicate(timeout=60)
    assert process.returncode == 128 + number
    assert "first: stopped" in printed
    assert "Traceback" not in printed
    assert has_ended(kernel)
    assert cell_outputs(tmp_path / "out/first.ipynb")[0][0].data["text/plain"] == "42"
    assert not (tmp_path / "out/second.ipynb").exists()


@posix_only
def test_a_kernel_does_not_outlive_a_killed_launcher(moved, tmp_path):
    with moved.started("run", write_notebook(tmp_path / "killed.ipynb", WAITS)) as process:
        wait_until((tmp_path / "waiting").exists)
        (kernel,) = psutil.Process(process.pid).children()
        process.kill()
    try:
        wait_until(lambda: has_ended(kernel), seconds=30)
    finally:
        if not has_ended(kernel):
            kernel.kill()
