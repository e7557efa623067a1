"""A normal distribution has no bounds, so the line is folded into each variable's range.

Shares of the range map to themselves, except within a margin of each bound, where a parabola turns them
round. An optimum on a bound thus becomes a smooth hollow, which CMA-ES homes in on as on any other.
"""

import math

import numpy as np

from cesviz.arrays import Floats

_MARGIN = 0.05
_SPAN = 1 + 2 * _MARGIN


def _phase(free: Floats) -> Floats:
    """From −_SPAN to _SPAN, with the lower bound at 0."""
    return (free + _MARGIN + _SPAN) % (2 * _SPAN) - _SPAN


def fold(free: Floats) -> Floats:
    """Shares from 0 to 1."""
    along = np.abs(_phase(free))
    depth = np.minimum(along, _SPAN - along)
    inset, in_margin = depth - _MARGIN, depth < 2 * _MARGIN
    if np.count_nonzero(in_margin):
        inset = np.where(in_margin, depth**2 / (4 * _MARGIN), inset)
    return np.where(along < _SPAN / 2, inset, 1 - inset)


def slope(free: Floats) -> Floats:
    """Of `fold`, at one point."""
    phases = _phase(free).tolist()
    return np.array(
        [math.copysign(min(abs(at), _SPAN - abs(at), 2 * _MARGIN), at) / (2 * _MARGIN) for at in phases]
    )


def unfold(shares: Floats, near: Floats | float = 0.5) -> Floats:
    """Of all that folds to these shares, what lies nearest to `near`."""
    inset = np.clip(np.minimum(shares, 1 - shares), 0, 1)
    depth = np.where(inset < _MARGIN, np.sqrt(4 * _MARGIN * inset), inset + _MARGIN)
    along, phase = np.where(shares < 0.5, depth, _SPAN - depth), _phase(np.asarray(near))
    free: Floats = near - phase + np.copysign(along, phase)
    return free
