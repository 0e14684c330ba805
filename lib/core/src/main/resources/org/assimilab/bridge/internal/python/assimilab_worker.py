"""Answers Java's requests, one at a time, until its input ends. `Worker.java` is the other side.

A message is a header, a text and arrays of doubles, each after its numbers of rows and columns.
"""

import contextlib
import faulthandler
import json
import os
import struct
import sys
import traceback
from collections.abc import Sequence
from enum import IntEnum
from time import monotonic
from typing import Any

import numpy as np
from assimilab_arrays import Array, Named, NumPy
from assimilab_bmi import Bmi
from assimilab_function import Function, find, onnx
from assimilab_sources import Sources, UsageError, notes

_REQUEST = struct.Struct("=iiiiidd")  # verb, slot, steps, bytes of text, arrays, time, time step
_REPLY = struct.Struct("=iiiii")  # outcome, step, member, bytes of text, arrays
_SHAPE = struct.Struct("=ii")
_SECONDS_BETWEEN_SIGNS = 0.1


class Verb(IntEnum):
    LOAD, DEFINE, ADVANCE, VALUE, EXAMINE, TANGENT, ADJOINT = range(7)


class Outcome(IntEnum):
    DONE, ALIVE, NOTE, RAISED, MISUSED, NOT_FINITE = range(6)


class _NotFiniteError(Exception):
    def __init__(self, values: Array) -> None:
        self.member, index = map(int, np.argwhere(~np.isfinite(values))[0])
        value = values[self.member, index]
        super().__init__(f"returned {'NaN' if np.isnan(value) else value} for variable {index}")


class Pipes:
    """Takes the standard input and output for itself, so that no print can reach them."""

    def __init__(self) -> None:
        self._input, self._output = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb", 1 << 16)
        os.dup2(2, 1)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        if sys.platform == "linux":
            import fcntl

            with contextlib.suppress(OSError):  # larger pipes are faster, but a user has a quota
                for pipe in (self._input, self._output):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 18)
        self._output.write(b"\0assimilab\0")
        self._output.flush()

    def receive(self) -> tuple[int, int, int, float, float, bytes, list[Array]]:
        header = self._input.read(_REQUEST.size)
        if len(header) < _REQUEST.size:
            os._exit(0)
        verb, slot, steps, length, count, time, dt = _REQUEST.unpack(header)
        text, arrays = self._input.read(length), []
        for _ in range(count):
            arrays.append(array := np.empty(_SHAPE.unpack(self._input.read(_SHAPE.size))))
            self._input.readinto(array.data)
        return verb, slot, steps, time, dt, text, arrays

    def send(
        self, outcome: int, step: int, text: str, arrays: Sequence[Array] = (), member: int = -1
    ) -> None:
        encoded = text.encode(errors="replace")
        self._output.write(_REPLY.pack(outcome, step, member, len(encoded), len(arrays)) + encoded)
        for array in arrays:
            self._output.write(_SHAPE.pack(*array.shape))
            self._output.write(np.ascontiguousarray(array).data)
        self._output.flush()


class Use:
    """A function in one role, with values for its parameters."""

    def __init__(self, function: Function, role: str, outputs: int, parameters: Named) -> None:
        function.require_parameters(list(parameters))
        self.function, self.role, self._outputs = function, role, outputs
        offered = {"model": ("t", "time", "dt"), "analysis": ("rng", "locations")}.get(role, ())
        self.asked = [name for name in offered if function.takes(name) and name not in parameters]
        self._parameters = parameters

    def shape(self, inputs: list[Array]) -> tuple[int, int]:
        states = inputs[-1 if self.role == "correction" else 0]
        return len(states), self._outputs or states.shape[1]

    def inputs(self, arrays: list[Array]) -> list[Array]:
        if self.role == "correction":
            return [arrays[0][0], arrays[1]]
        return [*arrays[:2], arrays[2][0], arrays[3][0]] if self.role == "analysis" else arrays

    def named(self, time: float, dt: float, arrays: list[Array]) -> Named:
        offered: Named = {"t": time, "time": time, "dt": dt}
        if self.role == "analysis":
            offered = {
                "locations": arrays[4][0],
                "rng": np.random.default_rng(int(arrays[5][0, 0])),
            }
        return self._parameters | {name: offered[name] for name in self.asked}


class Worker:
    def __init__(self) -> None:
        self._pipes = Pipes()
        self._sources: Sources
        self._functions: dict[str, Function] = {}
        self._bmis: dict[str, Bmi] = {}
        self._uses: dict[int, Use] = {}
        self._step = 0
        self._last_sign = 0.0

    def serve(self) -> None:
        while True:
            verb, slot, steps, time, dt, text, arrays = self._pipes.receive()
            self._step, self._last_sign = 0, monotonic()
            outcome, member, words, results = Outcome.DONE, -1, "", list[Array]()
            try:
                if verb == Verb.LOAD:
                    self._load(json.loads(text))
                elif verb == Verb.DEFINE:
                    words, results = self._define(slot, json.loads(text), arrays)
                else:
                    words, results = self._run(verb, self._uses[slot], arrays, time, dt, steps)
            except _NotFiniteError as error:
                outcome, member, words = Outcome.NOT_FINITE, error.member, str(error)
            except UsageError as error:
                outcome, words = Outcome.MISUSED, str(error)
            except BaseException as error:  # sys.exit() too
                outcome, words = Outcome.RAISED, _traceback(error)
            while notes:
                self._pipes.send(Outcome.NOTE, self._step, notes.pop(0))
            self._pipes.send(outcome, self._step, words, results, member)

    def _load(self, version: dict[str, Any]) -> None:
        modules = {name: text.encode("latin-1") for name, text in version["modules"].items()}
        sys.argv[:] = [version["main"]]
        self._sources = Sources(version["main"], modules, version["data"])

    def _define(self, slot: int, use: Named, arrays: list[Array]) -> tuple[str, list[Array]]:
        parameters, facts = use["parameters"], list[Array]()
        for (name, is_matrix), array in zip(use["arrays"].items(), arrays, strict=True):
            array.flags.writeable = False
            parameters[name] = array if is_matrix else array[0]
        key = repr((use["name"], use["role"], use["bmi"], use["timeless"]))
        if use["bmi"]:
            bmi = self._bmi(use["name"], use["bmi"], parameters)
            function = Function(use["label"], bmi.timeless if use["timeless"] else bmi.timed, [])
            parameters, facts = {}, [np.array([[bmi.time_step, *bmi.start]])]
        elif key in self._functions:
            function = self._functions[key]
        elif not use["name"]:
            function = self._functions[key] = onnx(use["label"], self._sources.main)
        else:
            module = self._sources.module()
            function = self._functions[key] = Function.named(use["label"], module, use["name"])
        self._uses[slot] = Use(function, use["role"], use["outputs"], parameters)
        return " ".join(self._uses[slot].asked), facts

    def _bmi(self, name: str, settings: list[str], parameters: Named) -> Bmi:
        if parameters:
            raise UsageError("takes no parameters: put them into its configuration file")
        key = repr((name, settings))
        if key not in self._bmis:
            self._bmis[key] = Bmi(find(self._sources.module(), name), settings[0], settings[1:])
        return self._bmis[key]

    def _run(
        self, verb: int, use: Use, arrays: list[Array], time: float, dt: float, steps: int
    ) -> tuple[str, list[Array]]:
        count = {Verb.TANGENT: len(arrays) // 2, Verb.ADJOINT: len(arrays) - 1}
        given = count.get(Verb(verb), len(arrays)) if verb > Verb.EXAMINE else len(arrays)
        inputs, function = use.inputs(arrays[:given]), use.function
        shape, clock = use.shape(inputs), _Clock(time, dt)
        if verb <= Verb.VALUE:
            for step in range(steps):
                self._reach(step)
                inputs = [
                    _writable(function.value(inputs, use.named(clock[step], dt, arrays), shape))
                ]
                if verb == Verb.ADVANCE and not np.isfinite(inputs[0]).all():
                    raise _NotFiniteError(inputs[0])
            return "", inputs
        derivatives = function.derivatives(inputs, use.named(clock[0], dt, arrays), shape)
        if verb == Verb.EXAMINE:
            own = type(derivatives) is not NumPy
            return "own" if own else "floats" if function.in_floats else "none", []
        path = [(inputs, use.named(clock[0], dt, arrays))]
        for step in range(1, steps):
            self._reach(step - 1)
            state = function.value([x.copy() for x in path[-1][0]], path[-1][1], shape)
            path.append(([state], use.named(clock[step], dt, arrays)))
        vectors = use.inputs(arrays[given:]) if verb == Verb.TANGENT else arrays[given:]
        for step in range(steps) if verb == Verb.TANGENT else reversed(range(steps)):
            self._reach(step)
            point, named = path[step]
            if verb == Verb.TANGENT:
                vectors = [derivatives.tangent(point, vectors, named)]
            else:
                vectors = derivatives.adjoint(point, vectors[0], named)
        return "", [np.atleast_2d(vector) for vector in vectors]

    def _reach(self, step: int) -> None:
        """Java's time limit is for one step, so it hears of their passing."""
        self._step = step
        if monotonic() - self._last_sign > _SECONDS_BETWEEN_SIGNS:
            self._pipes.send(Outcome.ALIVE, step, "")
            self._last_sign = monotonic()


class _Clock:
    """Counts whole steps as Java's does, so that a step's time does not depend on the call."""

    def __init__(self, time: float, dt: float) -> None:
        self._dt, self._first = dt, round(time / dt)
        offset = time - self._first * dt
        self._offset = offset if abs(offset) > 1e-6 * dt else 0.0

    def __getitem__(self, step: int) -> float:
        return self._offset + (self._first + step) * self._dt


def _writable(array: Array) -> Array:
    """The next step gets an array like the first: its own, and in C's order."""
    usual = array.flags.writeable and array.flags.c_contiguous
    return array if usual else np.array(array, order="C")


def _traceback(error: BaseException) -> str:
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [x for x in report.stack if not x.filename.startswith(("<assim", "<frozen"))]
    text = "".join(report.format()).rstrip()
    if isinstance(error, ModuleNotFoundError):
        text += f"\nInstall it for {sys.executable}, or name another Python in ASSIMILAB_PYTHON."
    return text


def main() -> None:
    faulthandler.enable()
    Worker().serve()
