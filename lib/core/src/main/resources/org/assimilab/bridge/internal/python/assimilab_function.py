"""The user's function: how it takes its arguments, what it computes with, and what it returns."""

import inspect
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from assimilab_arrays import Array, Named, NumPy, as_numpy, imported, kind_of, widen_networks
from assimilab_sources import UsageError, notes

_BY_NAME = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)


class Function:
    """It outlives its parameters' values, so that what it has compiled serves them all."""

    def __init__(self, label: str, target: Callable[..., Any], neighbours: list[object]) -> None:
        self.label, self._target, self._neighbours = label, target, neighbours
        try:
            forward = getattr(target, "forward", target)
            self._signature = list(inspect.signature(forward).parameters.values())
        except (TypeError, ValueError):  # compiled code need not have one
            self._signature = []
        self._names = [each.name for each in self._signature if each.kind in _BY_NAME]
        self._arrays: NumPy | None = None
        self._native: type[NumPy] = NumPy
        self._derivatives: NumPy | None = None
        self.in_floats = False

    @staticmethod
    def named(label: str, module: ModuleType, name: str) -> "Function":
        target = find(module, name)
        if isinstance(target, type):
            raise UsageError("is a class: name a function or an instance, or use bmi(...)")
        if widen_networks([target]):
            target.eval()
        return Function(label, target, list(vars(module).values()))

    def takes(self, name: str) -> bool:
        return name in self._names

    def require_parameters(self, given: list[str]) -> None:
        if self._signature and all(each.kind != each.VAR_KEYWORD for each in self._signature):
            for name in given:
                if name not in self._names:
                    known = ", ".join(self._names)
                    raise UsageError(f"has no parameter {name!r}: its arguments are {known}")

    def _call(self, inputs: list[Any], named: Named) -> Any:  # noqa: ANN401
        if not any(name in named for name in self._names[: len(inputs)]):
            return self._target(*inputs, **named)
        free = [name for name in self._names if name not in named]  # as in step(t, x)
        return self._target(**dict(zip(free, inputs, strict=False)), **named)

    def value(self, inputs: list[Array], named: Named, shape: tuple[int, int]) -> Array:
        raw = self._arrays.value(inputs, named) if self._arrays else self._first(inputs, named)
        if raw is None or isinstance(raw, (tuple, dict)):
            what = "None" if raw is None else f"a {type(raw).__name__}"
            raise UsageError(f"returned {what}: return one array of shape {shape}")
        result = raw if type(raw) is np.ndarray else as_numpy(raw)
        if result.shape != shape:
            raise UsageError(
                f"returned an array of shape {result.shape}: return one of shape {shape}, "
                "with a row for each member"
            )
        if isinstance(raw, np.ma.MaskedArray):
            result = np.where(np.ma.getmaskarray(raw), np.nan, result)
        return result if result.dtype == np.float64 else self._widened(result)

    def _widened(self, result: Any) -> Array:  # noqa: ANN401
        if not np.can_cast(result.dtype, np.float64, "same_kind"):
            raise UsageError(f"returned values of type {result.dtype}: return real numbers")
        if result.dtype.kind not in "biu" and result.itemsize < 8 and not self.in_floats:
            self.in_floats = True
            notes.append(
                f"{self.label} computes in {result.dtype}, not in doubles. That serves an "
                "ensemble filter, but 4D-Var needs float64."
            )
        return np.asarray(result, np.float64)

    def _first(self, inputs: list[Array], named: Named) -> object:
        """Finds the kind of array that the function takes: NumPy's, unless it refuses them."""
        kinds: list[type[NumPy]] = [NumPy, *imported()]
        failures: list[Exception] = []
        for kind in kinds:
            arrays = kind(self._call)
            try:
                result = self._widening(arrays, inputs, named)
            except (TypeError, AttributeError) as error:
                failures.append(error)
                continue
            self._arrays, self._native = arrays, kind_of(result)
            return result
        raise failures[-1]

    def _widening(self, arrays: NumPy, inputs: list[Array], named: Named) -> object:
        try:
            return arrays.value([x.copy() for x in inputs], named)
        except RuntimeError as error:
            about_types = "double" in str(error).lower()
            if not (about_types and widen_networks(self._neighbours)):
                raise
        return arrays.value([x.copy() for x in inputs], named)

    def derivatives(self, inputs: list[Array], named: Named, shape: tuple[int, int]) -> NumPy:
        """Tries them once. Plain NumPy stands for none."""
        if self._derivatives is None:
            result = self.value([x.copy() for x in inputs], named, shape)
            self._derivatives = self._native(self._call)
            try:
                if self._native is not NumPy:
                    self._derivatives.adjoint(inputs, result, named)
                    self._derivatives.tangent(inputs, inputs, named)
            except Exception as error:
                reason = str(error).strip().partition("\n")[0]
                notes.append(
                    f"{self._native.name} cannot differentiate {self.label} ({reason}), "
                    "so finite differences serve."
                )
                self._derivatives = NumPy(self._call)
        return self._derivatives


def find(module: ModuleType, name: str) -> Any:  # noqa: ANN401
    """Something to call, by a name that may have dots."""
    target: Any = module
    for part in name.split("."):
        target = getattr(target, part, None)
    if not callable(target):
        known = [k for k, v in vars(module).items() if callable(v) and not k.startswith("_")]
        raise UsageError(f"does not exist: the file has {', '.join(known) or 'no functions'}")
    return target


def onnx(label: str, file: Path) -> Function:
    """The graph's inputs take the arrays in order, and its first output is the result."""
    try:
        import onnxruntime
    except ImportError as error:
        raise UsageError(
            f"needs onnxruntime: {sys.executable} -m pip install onnxruntime"
        ) from error
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # the members are shared among processes instead
    session = onnxruntime.InferenceSession(str(file), options, ["CPUExecutionProvider"])
    ports = session.get_inputs()
    types = {"tensor(double)": np.float64, "tensor(float16)": np.float16}

    def fitted(port: Any, array: Array) -> Any:  # noqa: ANN401
        shape = [n if isinstance(n, int) else -1 for n in port.shape]
        if array.ndim == 2 and len(shape) > 1:
            shape[0] = len(array)
        try:
            return array.reshape(shape or array.shape).astype(types.get(port.type, np.float32))
        except ValueError as error:
            raise UsageError(
                f"has an input {port.name!r} of shape {port.shape}, "
                f"which {array.shape[-1]} values a member do not fit"
            ) from error

    def run(*arrays: Array) -> Any:  # noqa: ANN401
        if len(arrays) != len(ports):
            raise UsageError(f"has {len(ports)} inputs: export it with {len(arrays)}")
        pairs = list(zip(ports, arrays, strict=True))
        port, states = next(pair for pair in pairs if pair[1].ndim == 2)
        if len(states) > 1 and (len(port.shape) == 1 or port.shape[:1] == [1]):  # no batches
            rows = [
                [x[n : n + 1] if x.ndim == 2 else x for x in arrays] for n in range(len(states))
            ]
            return np.concatenate([run(*row) for row in rows])
        result = session.run(None, {port.name: fitted(port, x) for port, x in pairs})[0]
        return result.reshape(len(states), -1)

    return Function(label, run, [])
