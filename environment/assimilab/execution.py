"""Running one notebook's cells in a kernel of its own."""

import asyncio
import re
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import STDOUT

import psutil
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from assimilab.files import read_or_empty
from assimilab.kernel import IDENTITY, Kernel, spec
from assimilab.status import Status

_START_SECONDS = 300
_STOP_SIGNALS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]


@dataclass
class Outcome:
    error: str | None = None
    stopped_by: int | None = None
    peak_bytes: int = 0


class OneKernel(KernelSpecManager):
    """Answers every request for a kernel with ours, whatever else is installed."""

    def __init__(self, kernel: Kernel) -> None:
        super().__init__()
        self._kernel = kernel

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        return KernelSpec(**spec(self._kernel.command))


def execute(
    notebook: NotebookNode, folder: Path, kernel: Kernel, log: Path, status: Status
) -> Outcome:
    """Fills in a notebook's outputs, working in `folder`, up to the first error or signal."""
    log.parent.mkdir(parents=True, exist_ok=True)
    loop = asyncio.SelectorEventLoop()  # ZeroMQ cannot use Windows' default loop
    with tempfile.TemporaryDirectory(dir=log.parent) as private:
        manager = AsyncKernelManager(
            kernel_name=IDENTITY["name"],
            kernel_spec_manager=OneKernel(kernel),
            connection_file=str(Path(private) / "connection.json"),
        )
        try:
            session = _Session(notebook, manager, log, status)
            return loop.run_until_complete(session.run(folder, kernel))
        finally:
            loop.close()


class _Session:
    def __init__(
        self, notebook: NotebookNode, manager: AsyncKernelManager, log: Path, status: Status
    ) -> None:
        self.manager = manager
        self.log = log
        self.status = status
        self.outcome = Outcome()
        self.cells = [(i, c) for i, c in enumerate(notebook.cells) if c.cell_type == "code"]
        self.client = NotebookClient(notebook, km=manager, timeout=None, record_timing=False)
        self.number = 0

    async def run(self, folder: Path, kernel: Kernel) -> Outcome:
        stop = asyncio.Event()
        with self._catching_signals(stop), self.log.open("wb") as log:
            await self.manager.start_kernel(
                cwd=str(folder), env=kernel.environment, stdout=log, stderr=STDOUT
            )
            channels = self.client.kc = self.manager.client()
            channels.start_channels()
            channels.allow_stdin = False
            work = asyncio.create_task(self._run_cells())
            stopping = asyncio.create_task(stop.wait())
            try:
                while not (work.done() or stop.is_set()):
                    await asyncio.wait([work, stopping], timeout=0.5, return_when="FIRST_COMPLETED")
                    self._watch()
                if work.done():
                    work.result()
                else:
                    # Let the cell end by itself, so that it closes whatever it was writing.
                    await self.manager.interrupt_kernel()
                    await asyncio.wait([work], timeout=3)
            finally:
                await _cancel_other_tasks()
                channels.stop_channels()
                await self.manager.shutdown_kernel(now=True)
        return self.outcome

    async def _run_cells(self) -> None:
        assert self.client.kc is not None
        try:
            await self.client.kc.wait_for_ready(timeout=_START_SECONDS)  # type: ignore[attr-defined]
        except RuntimeError:
            self.outcome.error = f"the kernel did not start\n{self._log_tail()}"
            return
        count = 0
        for index, cell in self.cells:
            if self.outcome.stopped_by:
                return
            self.number += 1
            count += bool(cell.source.strip())
            try:
                await self.client.async_execute_cell(cell, index, execution_count=count)
            except CellExecutionError as error:
                self.outcome.error = f"cell [{count}] failed\n{_describe(cell, error)}"
                return
            except DeadKernelError:
                self.outcome.error = f"the kernel died in cell [{count}]\n{self._log_tail()}"
                return

    def _watch(self) -> None:
        pid = getattr(self.manager.provisioner, "pid", None)
        if pid is not None:
            self.outcome.peak_bytes = max(self.outcome.peak_bytes, _peak_memory(pid))
        if self.number:
            self.status.show(self.number, len(self.cells), self.cells[self.number - 1][1].outputs)

    def _log_tail(self) -> str:
        lines = read_or_empty(self.log).splitlines()
        said = [line for line in lines if "Using incubator modules" not in line]
        return "\n".join([*said[:12], f"The kernel's log is {self.log}"])

    @contextmanager
    def _catching_signals(self, stop: asyncio.Event) -> Iterator[None]:
        loop = asyncio.get_running_loop()

        def handle(number: int, _frame: object) -> None:
            self.outcome.stopped_by = number
            loop.call_soon_threadsafe(stop.set)

        # A run under nohup has asked to outlive its terminal.
        caught = [s for s in _STOP_SIGNALS if signal.getsignal(s) != signal.SIG_IGN]
        before = {number: signal.signal(number, handle) for number in caught}
        try:
            yield
        finally:
            for number, handler in before.items():
                signal.signal(number, handler)


async def _cancel_other_tasks() -> None:
    others = asyncio.all_tasks() - {asyncio.current_task()}
    for task in others:
        task.cancel()
    await asyncio.gather(*others, return_exceptions=True)


def _describe(cell: NotebookNode, error: CellExecutionError) -> str:
    traces = [output.traceback for output in cell.outputs if output.output_type == "error"]
    text = "\n".join(traces[-1]) if traces else f"{error.ename}: {error.evalue}"
    lines = re.sub(r"\x1b\[[\d;]*m", "", text).splitlines()
    shown = [line for line in lines if line.strip()][:25]
    if "OutOfMemoryError" in text:
        shown.append("Allow the kernel more memory, such as with ASSIMILAB_HEAP=6g.")
    return "\n".join(shown)


def _peak_memory(pid: int) -> int:
    """The most memory that a process has had resident, or else what it has now."""
    with suppress(OSError, psutil.Error):
        if sys.platform == "linux":
            peak = re.search(r"VmHWM:\s*(\d+)", read_or_empty(Path(f"/proc/{pid}/status")))
            return 1024 * int(peak[1]) if peak else 0
        memory = psutil.Process(pid).memory_info()
        return int(getattr(memory, "peak_wset", memory.rss))
    return 0
