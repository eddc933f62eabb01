"""Layer boundaries from the changes in a cone's qc and Ic."""

from itertools import pairwise

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.site.correlations import CLAY_LIKE
from helixdesk.engine.site.trace import Trace

THINNEST_WEAK = 0.2  # m
_THINNEST = 0.6
_GAP = 1.0  # a longer stretch without readings is a layer of its own
_BIN = 0.1
_MOST_BINS = 600
_PENALTY = 0.8  # what a boundary must explain, in m × (ln qc)²
_MOST_LAYERS = 10  # in one push, before the weak seams
_WEAK = 1 / 3  # of the layer's median qc


def cone_boundaries(trace: Trace, top: float, base: float) -> list[float]:
    """Those strictly between `top` and `base`."""
    depth = trace.depth[trace.rows(top, base)]
    if not len(depth):
        return []
    breaks = np.flatnonzero(np.diff(depth) > _GAP)
    starts, ends = depth[np.r_[0, breaks + 1]].tolist(), depth[np.r_[breaks, -1]].tolist()
    found: list[float] = []
    for start, end in zip(starts, ends, strict=True):
        edges = [start, *_changes(trace, start, end), end]
        changes = set(edges)
        for upper, lower in pairwise(edges):
            seams = weak_seams(trace, upper, lower)
            found += [edge for seam in seams for edge in seam]
            if seams and lower - upper < _THINNEST + _BIN / 2:
                changes -= {upper, lower}  # it was only the seam, padded out to the least thickness
        found += [start, *changes, end]
    kept = [top]
    for edge in sorted(round(edge, 2) for edge in found):
        if min(edge - kept[-1], base - edge) >= THINNEST_WEAK - 0.03:
            kept.append(edge)
    return kept[1:]


def weak_seams(trace: Trace, top: float, base: float) -> list[tuple[float, float]]:
    """Stretches far weaker than the rest of a layer. Sand that is only weaker sand is not one."""
    rows = trace.rows(top, base)
    depth, qc = trace.depth[rows], trace.qc[rows]
    if len(depth) < 3:
        return []
    weak = (qc < _WEAK * np.median(qc)) & ~(trace.index[rows] < CLAY_LIKE - 0.1)
    flips = np.flatnonzero(np.diff(np.r_[False, weak, False]))
    edges = np.r_[depth[0], (depth[1:] + depth[:-1]) / 2, depth[-1]][flips].reshape(-1, 2)
    return [(upper, lower) for upper, lower in edges.tolist() if lower - upper >= THINNEST_WEAK - 1e-6]


def _changes(trace: Trace, top: float, base: float) -> list[float]:
    if base - top < 2 * _THINNEST:
        return []
    size, rows = max(_BIN, (base - top) / _MOST_BINS), trace.rows(top, base)
    bins, member = np.unique(np.floor(trace.depth[rows] / size + 1e-6), return_inverse=True)
    index = trace.index[rows]
    organic = np.where(np.isnan(index), np.nan, 1.5 * trace.organic[rows])
    signals = np.array(
        [np.log(np.maximum(trace.qc[rows], 100.0)), 1.5 * index, np.sign(index - CLAY_LIKE) / 2, organic]
    )
    # A void has no weight, so that it neither makes a boundary nor hides one.
    known, lengths = np.isfinite(signals), np.minimum(np.diff(bins, append=bins[-1] + 1), 3) * size
    weights = known * (lengths / np.bincount(member))[member]
    values = np.where(known, signals, 0.0)
    mass, moment = (
        np.array([np.r_[0.0, np.bincount(member, row).cumsum()] for row in each])
        for each in (weights, weights * values)
    )
    edges = np.r_[bins, bins[-1] + 1] * size
    gain = np.zeros((len(edges), len(edges)))
    for m, x in zip(mass, moment, strict=True):
        gain += (x[:, None] - x) ** 2 / np.maximum(m[:, None] - m, 1e-9)
    gain[edges[:, None] - edges < _THINNEST - 1e-6] = -np.inf
    penalty = _PENALTY
    while len(cuts := _best_cuts(gain, penalty)) >= _MOST_LAYERS:
        penalty *= 1.3
    return [float(edges[cut]) for cut in cuts]


def _best_cuts(gain: Floats, penalty: float) -> list[int]:
    """The partition of least squares, where `gain[j, i]` is what one layer from i to j explains."""
    best, previous = np.zeros(len(gain)), [0] * len(gain)
    for end in range(1, len(gain)):
        scores = best[:end] + gain[end, :end]
        previous[end] = int(scores.argmax())
        best[end] = scores[previous[end]] - penalty
    cuts = [previous[-1]]
    while cuts[-1]:
        cuts.append(previous[cuts[-1]])
    return cuts[-2::-1]
