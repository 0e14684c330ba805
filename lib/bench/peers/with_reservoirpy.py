"""Our reservoir's matrices in reservoirpy."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from contender import Way
from reservoirpy.nodes import Reservoir, Ridge
from scipy.sparse import csr_array


def ways(case: str, inputs: dict[str, np.ndarray], _folder: Path) -> dict[str, Way]:
    leak, ridge, warm_up = inputs["settings"]
    recurrent, series, future = csr_array(inputs["recurrent"]), inputs["series"], inputs["future"]

    def reservoir() -> Reservoir:
        return Reservoir(W=recurrent, Win=inputs["input"], lr=leak, bias=0.0)

    def closed_loop(readout: Ridge, steps: int) -> np.ndarray:
        # Stepping the two nodes is faster than stepping a model that joins them.
        nodes = reservoir()
        output = readout.step(nodes.run(inputs["history"])[-1])
        outputs = np.empty((steps, len(output)))
        for k in range(steps):
            outputs[k] = output
            output = readout.step(nodes.step(output))
        return outputs

    def error(forecast: np.ndarray) -> float:
        return float(np.sqrt(((forecast[: len(future)] - future) ** 2).mean(axis=1)).mean())

    def train(share: float) -> Callable[[], float]:
        part = series[: round(share * len(series))]
        readout = Ridge(ridge=ridge, fit_bias=False)
        readout.fit(reservoir().run(part[:-1]), part[1:], warmup=int(warm_up))
        return lambda: error(closed_loop(readout, len(future)))

    def forecast(share: float) -> Callable[[], float]:
        readout = Ridge(Wout=inputs["readout"].T, bias=np.zeros(future.shape[1]))
        outputs = closed_loop(readout, round(share * len(series)))
        return lambda: error(outputs)

    return {"NumPy": train if case == "reservoir-train" else forecast}
