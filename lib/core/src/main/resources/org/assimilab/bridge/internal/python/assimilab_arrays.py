"""The kinds of array that a function may compute with, and the derivatives that come with them."""

import sys
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Named: TypeAlias = dict[str, Any]
Call: TypeAlias = Callable[[list[Any], Named], Any]
"""The user's function, of its arrays and its named arguments."""


class NumPy:
    """Has no derivatives. The others build on it."""

    name = "NumPy"

    def __init__(self, call: Call) -> None:
        self.call = call

    def convert(self, array: Array) -> object:
        return array

    def converted(self, named: Named) -> Named:
        return {k: self.convert(v) if isinstance(v, np.ndarray) else v for k, v in named.items()}

    def value(self, inputs: list[Array], named: Named) -> object:
        return self.call(inputs, named)

    def tangent(self, inputs: list[Array], changes: list[Array], named: Named) -> Array:
        raise NotImplementedError

    def adjoint(self, inputs: list[Array], sensitivity: Array, named: Named) -> list[Array]:
        raise NotImplementedError


class Jax(NumPy):
    name = "JAX"

    def __init__(self, call: Call) -> None:
        super().__init__(call)
        self._jax = sys.modules["jax"]
        self._products: dict[object, Callable[..., Any]] = {}

    def convert(self, array: Array) -> object:
        return self._jax.device_put(array)

    def value(self, inputs: list[Array], named: Named) -> object:
        return self.call([self.convert(x) for x in inputs], self.converted(named))

    def tangent(self, inputs: list[Array], changes: list[Array], named: Named) -> Array:
        return np.asarray(self._product(True, inputs, changes, named), np.float64)

    def adjoint(self, inputs: list[Array], sensitivity: Array, named: Named) -> list[Array]:
        return [np.asarray(x, np.float64) for x in self._product(False, inputs, sensitivity, named)]

    def _product(self, forward: bool, inputs: list[Array], vector: object, named: Named) -> Any:  # noqa: ANN401
        # Times and real parameters are traced, so that a new value needs no new compilation.
        traced = {k: v for k, v in named.items() if isinstance(v, (float, np.ndarray))}
        fixed = {k: v for k, v in named.items() if k not in traced}
        key = (forward, *fixed.items())
        if key in self._products:
            return self._products[key](inputs, vector, traced)

        def product(inputs: list[Any], vector: Any, traced: Named) -> Any:  # noqa: ANN401
            def function(*arrays: object) -> object:
                return self.call(list(arrays), fixed | traced)

            if forward:
                return self._jax.jvp(function, inputs, vector)[1]
            result, pull_back = self._jax.vjp(function, *inputs)
            return pull_back(vector.astype(result.dtype))

        try:
            compiled = self._jax.jit(product)
            result = compiled(inputs, vector, traced)
        except (TypeError, IndexError, ValueError):  # it branches on a value, as in `if t > 1`
            compiled, result = product, product(inputs, vector, traced)
        self._products[key] = compiled
        return result


class Torch(NumPy):
    name = "PyTorch"

    def __init__(self, call: Call) -> None:
        super().__init__(call)
        self._torch = sys.modules["torch"]

    def convert(self, array: Array) -> object:
        return self._torch.tensor(array)

    def value(self, inputs: list[Array], named: Named) -> object:
        with self._torch.no_grad():
            return self.call([self.convert(x) for x in inputs], self.converted(named))

    def _traced(self, inputs: list[Array], named: Named) -> tuple[list[Any], Any]:
        leaves = [self._torch.tensor(x, requires_grad=True) for x in inputs]
        # The function may write into its arguments, which a leaf does not allow.
        return leaves, self.call([x.clone() for x in leaves], self.converted(named))

    def tangent(self, inputs: list[Array], changes: list[Array], named: Named) -> Array:
        # The adjoint of the adjoint, since many operations have no forward mode.
        leaves, result = self._traced(inputs, named)
        grad, probe = self._torch.autograd.grad, self._torch.zeros_like(result, requires_grad=True)
        pulled = grad(result, leaves, probe, create_graph=True, allow_unused=True)
        pairs = zip(pulled, changes, strict=True)
        total = sum((x * self.convert(change)).sum() for x, change in pairs if x is not None)
        return np.asarray(as_numpy(grad(total, probe)[0]), np.float64)

    def adjoint(self, inputs: list[Array], sensitivity: Array, named: Named) -> list[Array]:
        leaves, result = self._traced(inputs, named)
        vector = self._torch.tensor(sensitivity).to(result)
        pulled = self._torch.autograd.grad(result, leaves, vector, allow_unused=True)
        pairs = zip(inputs, pulled, strict=True)
        return [np.zeros_like(x) if dx is None else as_numpy(dx) for x, dx in pairs]


def imported() -> list[type[NumPy]]:
    """The frameworks that the user's file has brought in."""
    return [kind for name, kind in (("torch", Torch), ("jax", Jax)) if name in sys.modules]


def kind_of(result: object) -> type[NumPy]:
    if "torch" in sys.modules and isinstance(result, sys.modules["torch"].Tensor):
        return Torch
    if "jax" in sys.modules and isinstance(result, sys.modules["jax"].Array):
        return Jax
    return NumPy


def as_numpy(result: Any) -> NDArray[Any]:  # noqa: ANN401
    return np.asarray(result.detach().cpu() if hasattr(result, "detach") else result)


def widen_networks(candidates: list[object]) -> bool:
    """Makes PyTorch networks compute in doubles, and says whether there were any."""
    torch = sys.modules.get("torch")
    networks: list[Any] = [x for x in candidates if torch and isinstance(x, torch.nn.Module)]
    for network in networks:
        network.double()
    return bool(networks)
