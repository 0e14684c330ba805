"""A model with the Basic Model Interface 2.0, as a function of states and a time."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from assimilab_arrays import Array
from assimilab_sources import UsageError

_SPIN_UP_STEPS = 100


class _Instance:
    def __init__(self, maker: Callable[[], Any], configuration: str, names: list[str]) -> None:
        self.model = model = maker()
        model.initialize(configuration)
        known = sorted({*model.get_input_var_names(), *model.get_output_var_names()})
        self.values = {}
        for name in names:
            if name not in known:
                raise UsageError(f"has no variable {name!r}: choose among {', '.join(known)}")
            kind = np.dtype(model.get_var_type(name))
            self.values[name] = np.empty(model.get_var_nbytes(name) // kind.itemsize, kind)
        self.steps = 0

    def read(self) -> Array:
        for name, values in self.values.items():
            self.model.get_value(name, values)
        return np.concatenate(list(self.values.values()))

    def step(self, state: Array) -> Array:
        start = 0
        for name, values in self.values.items():
            self.model.set_value(name, state[start : start + len(values)].astype(values.dtype))
            start += len(values)
        self.update()
        return self.read()

    def update(self) -> None:
        before, step = self.model.get_current_time(), self.model.get_time_step()
        self.model.update()
        self.steps += 1
        if not abs(self.model.get_current_time() - before - step) <= 0.01 * step:
            raise UsageError(
                f"did not move its clock from {before:g} by its time step of {step:g}: "
                f"give it a fixed step, and a later end than {self.model.get_end_time():g}"
            )


class Bmi:
    """The interface cannot set a clock. So members take instances that have reached their time."""

    def __init__(self, maker: Callable[[], Any], configuration: str, names: list[str]) -> None:
        self._make = partial(_Instance, maker, configuration, names)
        self._instances = [first := self._make()]
        self.start = first.read()
        self.time_step = float(first.model.get_time_step())
        span = (float(first.model.get_end_time()) - first.model.get_start_time()) / self.time_step
        self._span = int(min(span + 1e-6, 2**62)) if span >= 1 else 2**62
        self._alone = False
        if self._span > 1:
            self._refuse_hidden_state()

    def _refuse_hidden_state(self) -> None:
        middle = self._instances[0].step(self.start)
        expected = self._instances[0].step(middle)
        other = self._restarted()
        other.step(self.start * np.linspace(0.999, 1, len(self.start)) + 1e-6)
        if not np.allclose(other.step(middle), expected, rtol=1e-13, atol=0, equal_nan=True):
            raise UsageError(
                "steps from equal values of the named variables to different ones: name all "
                "that it carries from step to step, and switch off its random draws"
            )

    def _restarted(self) -> _Instance:
        """A new instance, in place of the one that is furthest on."""
        self._instances.sort(key=lambda each: each.steps)
        self._instances.pop().model.finalize()
        self._instances.insert(0, self._make())
        return self._instances[0]

    def _added(self) -> _Instance:
        """One more. If that sets an older one's clock back, they share their memory."""
        older = self._instances[0].model
        clock = older.get_current_time()
        instance = self._make()
        self._alone = bool(older.get_current_time() != clock)
        self._instances = [instance] if self._alone else [*self._instances, instance]
        return instance

    def timed(self, x: Array, t: float) -> Array:
        """A twin's spin-up lies before the start, and goes through the first steps repeatedly."""
        step = round(t / self.time_step)
        step = step if step >= 0 else step % min(_SPIN_UP_STEPS, self._span)
        return np.stack([self._at(step, len(x)).step(state) for state in x])

    def timeless(self, x: Array) -> Array:
        results = []
        for state in x:
            if self._instances[0].steps >= self._span:
                self._restarted()
            results.append(self._instances[0].step(state))
        return np.stack(results)

    def _at(self, step: int, members: int) -> _Instance:
        behind = [each for each in self._instances if each.steps <= step]
        if behind:
            instance = max(behind, key=lambda each: each.steps)
        elif self._alone or len(self._instances) >= members:
            instance = self._restarted()
        else:
            instance = self._added()
        while instance.steps < step:
            instance.update()
        return instance
