"""The normal distribution that CMA-ES adapts, in the symbols of Hansen's tutorial."""

import math

import numpy as np

from cesviz.arrays import Floats

# Shorter steps than this drown in rounding, and whatever is learnt from them is noise.
SHORTEST_STEP = 1e-9
_LONGEST_STEP = 1.0
_LARGEST_CONDITION = 1e14


class Distribution:
    """A point is mean + σ·y, where y is normal with covariance C = B·D²·Bᵀ."""

    def __init__(self, mean: Floats, sigma: float, size: int) -> None:
        n = len(mean)
        self.mean, self.sigma = mean, sigma
        self.C, self.B, self.D = np.eye(n), np.eye(n), np.ones(n)
        self._p_sigma, self._p_c = np.zeros(n), np.zeros(n)
        self._updates = 0

        self.mu = size // 2
        raw = math.log((size + 1) / 2) - np.log(np.arange(1, size + 1))
        better, worse = raw[: self.mu], raw[self.mu :]
        self._mu_eff = mu_eff = float(better.sum() ** 2 / (better**2).sum())
        self.c_sigma = (mu_eff + 2) / (n + mu_eff + 5)
        self.d_sigma = 1 + 2 * max(0.0, math.sqrt((mu_eff - 1) / (n + 1)) - 1) + self.c_sigma
        self.c_c = (4 + mu_eff / n) / (n + 4 + 2 * mu_eff / n)
        self.c_1 = 2 / ((n + 1.3) ** 2 + mu_eff)
        self.c_mu = min(1 - self.c_1, 2 * (0.25 + mu_eff - 2 + 1 / mu_eff) / ((n + 2) ** 2 + mu_eff))
        worse_total = min(
            1 + self.c_1 / self.c_mu,
            1 + 2 * worse.sum() ** 2 / (worse**2).sum() / (mu_eff + 2),
            (1 - self.c_1 - self.c_mu) / (n * self.c_mu),
        )
        self.weights = np.concatenate((better / better.sum(), worse_total * worse / -worse.sum()))
        self._total_weight, self._repels = float(self.weights.sum()), self.weights < 0
        self._scaled_weights = self.weights * n
        self._typical_length = math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n**2))
        self._decompose_every = max(1, int(1 / (10 * n * (self.c_1 + self.c_mu))))

    @property
    def axes(self) -> Floats:
        """A column for each half-axis of the ellipse that lies one standard deviation out."""
        return self.B * (self.sigma * self.D)

    @property
    def elongation(self) -> float:
        return float(self.D[-1] / self.D[0])

    def sample(self, rng: np.random.Generator) -> Floats:
        return self.mean + rng.standard_normal((len(self.weights), len(self.mean))) @ self.axes.T

    def within_reach(self, points: Floats) -> Floats:
        """Points that were not drawn from here, pulled in to where a drawn one might lie."""
        n, steps = len(self.mean), points - self.mean
        lengths = np.linalg.norm(steps @ self.B / (self.sigma * self.D), axis=1, keepdims=True)
        reach = math.sqrt(n) + 2 * n / (n + 2)
        pulled: Floats = self.mean + steps * (reach / np.maximum(lengths, reach))
        return pulled

    def update(self, ranked: Floats) -> None:
        """Learn from one generation's points, best first."""
        n, w, mu = len(self.mean), self.weights, self.mu
        y = (ranked - self.mean) / self.sigma
        z = y @ self.B / self.D
        y_w = w[:mu] @ y[:mu]
        self.mean = self.mean + self.sigma * y_w
        self._updates += 1

        c = self.c_sigma
        self._p_sigma = (1 - c) * self._p_sigma + math.sqrt(c * (2 - c) * self._mu_eff) * (
            self.B @ (w[:mu] @ z[:mu])
        )
        length = math.sqrt(self._p_sigma @ self._p_sigma) / self._typical_length
        self.sigma *= math.exp(min(1.0, c / self.d_sigma * (length - 1)))
        h_sigma = length / math.sqrt(1 - (1 - c) ** (2 * self._updates)) < 1.4 + 2 / (n + 1)

        c = self.c_c
        self._p_c = (1 - c) * self._p_c + h_sigma * math.sqrt(c * (2 - c) * self._mu_eff) * y_w
        signed = np.where(
            self._repels, self._scaled_weights / np.maximum(np.add.reduce(z * z, axis=1), 1e-12), w
        )
        kept = 1 + self.c_1 * (1 - h_sigma) * c * (2 - c) - self.c_1 - self.c_mu * self._total_weight
        rank_one, rank_mu = self._p_c[:, None] * self._p_c, (y.T * signed) @ y
        self.C = kept * self.C + self.c_1 * rank_one + self.c_mu * rank_mu
        if self._updates % self._decompose_every == 0:
            self._decompose()
        self.sigma = min(max(self.sigma, SHORTEST_STEP), _LONGEST_STEP)

    def _decompose(self) -> None:
        """This also moves C's scale into σ, which is then the longest half-axis."""
        variances, self.B = np.linalg.eigh(self.C)
        largest = variances.item(-1)
        lift = max(0.0, 1 / _LARGEST_CONDITION - variances.item(0) / largest)
        self.C = self.C / largest + lift * np.eye(len(variances)) if lift else self.C / largest
        self.D = np.sqrt(variances / largest + lift)
        self._p_c = self._p_c / math.sqrt(largest)
        self.sigma *= math.sqrt(largest)
