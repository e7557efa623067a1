"""The steps σ·A·z of Arnold and Hansen (2012), and how each outcome of a trial changes them."""

import math

import numpy as np

from cesviz.arrays import Floats, Indices

TARGET_SUCCESS = 2 / 11
SHORTEST_STEP, _LONGEST_STEP = 1e-13, 1.0


class Steps:
    """Lengths are shares of each variable's range."""

    def __init__(self, n: int, constraints: int, sigma: float) -> None:
        self.sigma, self.A = sigma, np.eye(n)
        self.success_rate = TARGET_SUCCESS
        self.s = np.zeros(n)
        """The fading sum of the steps that succeeded."""
        self.u = np.zeros((constraints, n))
        """For each constraint, the fading mean of the steps that broke it: its normal, roughly."""
        self._n = n

    def after_violation(self, z: Floats, broken: Indices, beta: float) -> None:
        """Shorten the steps across the boundaries that this one crossed."""
        c_c = 1 / (self._n + 2)
        self.u[broken] = u = (1 - c_c) * self.u.take(broken, axis=0) + c_c * (self.A @ z)
        w = self.solve(u.T).T
        self._become(self.A - beta * c_c / len(broken) * (u.T / np.add.reduce(w * w, axis=1)) @ w)

    def after_contest(self, won: bool) -> None:
        self.success_rate = (11 * self.success_rate + won) / 12
        self.sigma *= math.exp(
            (self.success_rate - TARGET_SUCCESS) / (1 - TARGET_SUCCESS) / (1 + self._n / 2)
        )
        self._become(self.A)

    def after_success(self, z: Floats) -> None:
        """Lengthen the steps along the path of the recent successes."""
        c, k = 2 / (self._n + 2), 2 / (self._n**2 + 6)
        self.s = (1 - c) * self.s + math.sqrt(c * (2 - c)) * (self.A @ z)
        w = self.solve(self.s)
        gain = (np.sqrt(1 + k * (w @ w) / (1 - k)) - 1) / (w @ w)
        self._become(math.sqrt(1 - k) * (self.A + gain * self.s[:, None] * w))

    def after_bad_failure(self, z: Floats) -> None:
        """Shorten the steps along one that did worse than the point's fifth ancestor."""
        length = float(z @ z)
        m = 0.4 / (self._n**1.6 + 1)
        if 2 * length > 1:
            m = min(m, 1 / (2 * length - 1))
        gain = (math.sqrt(1 - m * length / (1 + m)) - 1) / length
        self._become(math.sqrt(1 + m) * (self.A + gain * (self.A @ z)[:, None] * z))

    def elongation(self) -> float:
        """The longest axis of the ellipse over the shortest."""
        lengths = np.linalg.svd(self.A, compute_uv=False).tolist()
        return float(lengths[0] / max(lengths[-1], 1e-16 * lengths[0]))

    def solve(self, vectors: Floats) -> Floats:
        """A⁻¹ times these."""
        try:
            solved: Floats = np.linalg.solve(self.A, vectors).astype(float, copy=False)
        except np.linalg.LinAlgError:
            return vectors * math.nan
        return solved

    def _become(self, A: Floats) -> None:
        """A's scale moves into σ, which is then the typical step along a variable."""
        scale = math.sqrt(np.vdot(A, A) / self._n)
        if 0 < scale < math.inf:
            if scale != 1:
                A, self.s, self.u = A / scale, self.s / scale, self.u / scale
            self.A, self.sigma = A, min(max(self.sigma * scale, SHORTEST_STEP), _LONGEST_STEP)
