"""Surface quasi-geostrophic turbulence with NumPy's or SciPy's real transforms, on one core."""

from collections.abc import Callable
from pathlib import Path
from types import ModuleType

import numpy as np
import scipy.fft
from contender import Way

SIDE, DEPTH, CORIOLIS, BUOYANCY, JET = 2e7, 1e4, 1e-4, 1e-2, 20.0
KELVIN = CORIOLIS * 300 / 9.8
STEP, RELAXATION, DIFFUSION = 900.0, 10 * 86400.0, 12 * 3600.0


class SurfaceQg:
    """The state stays in waves between steps, and each stage transforms eight fields at once."""

    def __init__(self, points: int, fft: ModuleType, *, pruned: bool) -> None:
        self.fft, self.pruned, self.points, self.half = fft, pruned, points, points // 2
        self.fine = 3 * self.half
        first = 2 * np.pi / SIDE
        kx = first * np.arange(self.half)[None, :]
        ky = first * np.fft.fftfreq(points, 1 / points)[:, None]
        self.kept = (np.arange(points) != self.half)[:, None]
        total = np.hypot(kx, ky)
        mu = np.where(total > 0, total * BUOYANCY * DEPTH / CORIOLIS, 1)
        self.own = (total > 0) * DEPTH / mu / np.tanh(mu) * np.array([-1, 1])[:, None, None]
        self.other = (total > 0) * DEPTH / mu / np.sinh(mu) * np.array([1, -1])[:, None, None]
        self.slopes = 1j * np.stack(np.broadcast_arrays(kx, ky))[:, None]
        self.damping = self.kept * np.exp(-STEP / DIFFUSION * (total / first / self.half) ** 8)
        m = first * BUOYANCY * DEPTH / CORIOLIS
        self.jet = np.zeros((points, self.half), complex)
        self.jet[[1, -1], 0] = -m * JET / (4 * first * DEPTH * np.tanh(m / 2))
        columns = self.half if pruned else self.fine // 2 + 1
        self.padded = np.zeros((2, 2, 2, self.fine, columns), complex)

    def tendency(self, q: np.ndarray) -> np.ndarray:
        half, fft = self.half, self.fft
        for field, padded in zip(
            (self.own * q + self.other * q[::-1], q), self.padded, strict=True
        ):
            np.multiply(self.slopes[..., :half, :], field[:, :half], out=padded[..., :half, :half])
            np.multiply(self.slopes[..., half:, :], field[:, half:], out=padded[..., -half:, :half])
        if self.pruned:
            along_y = fft.ifft(self.padded, axis=-2, norm="forward")
            (px, py), (qx, qy) = fft.irfft(along_y, self.fine, norm="forward")
            along_x = fft.rfft(py * qx - px * qy, norm="forward")
            waves = fft.fft(along_x[..., :half], axis=-2, norm="forward")
        else:
            (px, py), (qx, qy) = fft.irfft2(self.padded, norm="forward")
            waves = fft.rfft2(py * qx - px * qy, norm="forward")
        cut = np.concatenate([waves[:, :half, :half], waves[:, -half:, :half]], axis=1)
        cut[:, half] = 0
        return cut + (self.jet - q) * (1 / RELAXATION)

    def advance(self, theta: np.ndarray, steps: int) -> np.ndarray:
        q = self.fft.rfft2(theta / KELVIN, norm="forward")[..., : self.half] * self.kept
        for _ in range(steps):
            a = self.tendency(q)
            b = self.tendency(q + STEP / 2 * a)
            c = self.tendency(q + STEP / 2 * b)
            d = self.tendency(q + STEP * c)
            q = (q + STEP / 6 * (a + d + 2 * (b + c))) * self.damping
        return KELVIN * self.fft.irfft2(q, (self.points, self.points), norm="forward")


def ways(_case: str, inputs: dict[str, np.ndarray], _folder: Path) -> dict[str, Way]:
    def way(fft: ModuleType, *, pruned: bool) -> Way:
        model = SurfaceQg(inputs["start"].shape[-1], fft, pruned=pruned)

        def run(share: float) -> Callable[[], float]:
            end = model.advance(inputs["start"], round(share * inputs["steps"][0]))
            return lambda: float(np.sqrt(((end - inputs["start"]) ** 2).mean()))

        return run

    return {
        f"{name} {'pruned' if pruned else 'rfft2'}": way(fft, pruned=pruned)
        for name, fft in (("numpy.fft", np.fft), ("scipy.fft", scipy.fft))
        for pruned in (False, True)
    }
