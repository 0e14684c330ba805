"""Running one notebook's cells in a kernel of its own."""

import asyncio
import re
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from subprocess import STDOUT
from typing import Any

import psutil
from jupyter_client.channels import AsyncZMQSocketChannel
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from assimilab.files import read_or_empty
from assimilab.kernel import IDENTITY, Kernel, spec
from assimilab.status import Status

_START_SECONDS = 300
_SECONDS_TO_STOP = 30
_MOST_STOPPED_CELLS = 3
_STOP_SIGNALS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]


@dataclass
class Outcome:
    error: str | None = None
    stopped_by: int | None = None
    peak_bytes: int = 0
    started: bool = False
    overdue: list[int] = field(default_factory=list)
    """The execution counts of the cells that were stopped at the time limit."""
    abandoned: bool = False
    """Whether the time limit ended the whole run."""


class OneKernel(KernelSpecManager):
    """Answers every request for a kernel with ours, whatever else is installed."""

    def __init__(self, kernel: Kernel) -> None:
        super().__init__()
        self._kernel = kernel

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        return KernelSpec(**spec(self._kernel.command))


class _FairChannel(AsyncZMQSocketChannel):
    """Lets timers and signals have their turn while a cell prints without end."""

    async def get_msg(self, timeout: float | None = None) -> dict[str, Any]:  # type: ignore[override]
        await asyncio.sleep(0)
        return await super().get_msg(timeout)


class _TerseClient(NotebookClient):
    """Keeps no printed text, of which there may be no end."""

    def process_message(
        self, msg: dict[str, Any], cell: NotebookNode, cell_index: int
    ) -> NotebookNode | None:
        if msg["msg_type"] == "stream":
            return None
        return super().process_message(msg, cell, cell_index)


def execute(
    notebook: NotebookNode,
    folder: Path,
    kernel: Kernel,
    log: Path,
    status: Status,
    cell_seconds: float | None = None,
) -> Outcome:
    """Fills in a notebook's outputs, working in `folder`, up to the first error or signal.

    With `cell_seconds` the run goes on after a cell's error, and after stopping a cell that takes
    longer than that. Printed text is then not kept.
    """
    log.parent.mkdir(parents=True, exist_ok=True)
    loop = asyncio.SelectorEventLoop()  # ZeroMQ cannot use Windows' default loop
    with tempfile.TemporaryDirectory(dir=log.parent) as private:
        manager = AsyncKernelManager(
            kernel_name=IDENTITY["name"],
            kernel_spec_manager=OneKernel(kernel),
            connection_file=str(Path(private) / "connection.json"),
        )
        try:
            session = _Session(notebook, manager, log, status, cell_seconds)
            return loop.run_until_complete(session.run(folder, kernel))
        finally:
            loop.close()


class _Session:
    def __init__(
        self,
        notebook: NotebookNode,
        manager: AsyncKernelManager,
        log: Path,
        status: Status,
        cell_seconds: float | None,
    ) -> None:
        self.manager = manager
        self.log = log
        self.status = status
        self.outcome = Outcome()
        self.cells = [(i, c) for i, c in enumerate(notebook.cells) if c.cell_type == "code"]
        self.cell_seconds = cell_seconds
        client = NotebookClient if cell_seconds is None else _TerseClient
        self.client = client(notebook, km=manager, timeout=None, record_timing=False)
        if cell_seconds is not None:
            self.client.allow_errors = True
            self.client.iopub_timeout = _SECONDS_TO_STOP // 2  # time for a flood of text to drain
        self.number = 0

    async def run(self, folder: Path, kernel: Kernel) -> Outcome:
        stop = asyncio.Event()
        with self._catching_signals(stop), self.log.open("wb") as log:
            await self.manager.start_kernel(
                cwd=str(folder), env=kernel.environment, stdout=log, stderr=STDOUT
            )
            channels = self.client.kc = self.manager.client(iopub_channel_class=_FairChannel)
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
        self.outcome.started = True
        count = 0
        for index, cell in self.cells:
            if self.outcome.stopped_by or self.outcome.abandoned:
                return
            self.number += 1
            count += bool(cell.source.strip())
            try:
                await self._run_cell(cell, index, count)
            except CellExecutionError as error:
                self.outcome.error = f"cell [{count}] failed\n{_describe(cell, error)}"
                return
            except DeadKernelError:
                self.outcome.error = f"the kernel died in cell [{count}]\n{self._log_tail()}"
                return

    async def _run_cell(self, cell: NotebookNode, index: int, count: int) -> None:
        running = asyncio.create_task(self.client.async_execute_cell(cell, index, count))
        await asyncio.wait([running], timeout=self.cell_seconds)
        if not running.done():
            self.outcome.overdue.append(count)
            await self.manager.interrupt_kernel()
            await asyncio.wait([running], timeout=_SECONDS_TO_STOP)
            if not running.done() or len(self.outcome.overdue) == _MOST_STOPPED_CELLS:
                self.outcome.abandoned = True
                return
        running.result()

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
