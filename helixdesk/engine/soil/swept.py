"""The same ground, looked up at many depths at once. It holds no formula of capacity."""

from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from helixdesk.engine.arrays import Floats, Indices, Numbers, many, where
from helixdesk.engine.soil.profile import SAME_DEPTH, Integrand, Profile, Slice, alike

_FAR = 1e4  # m: the last slice's bottom, finite so that it can be multiplied by zero


def _rows(values: list[Numbers]) -> Numbers:
    """A column; or, where any of them changes with the anchor's depth, a table by row and depth."""
    if not any(map(many, values)):
        return np.array(values)
    return np.array(np.broadcast_arrays(*values))


def _pick(table: Numbers, index: Indices) -> Numbers:
    return table[index] if table.ndim == 1 else table[index, np.arange(table.shape[1])]


class _Strata:
    """Stands for a `Stratum` and its `Soil`, at an array of slices. Each field is fetched when it is read."""

    def __init__(self, profile: "SweptProfile", index: Indices) -> None:
        self._profile, self._index = profile, index

    @property
    def soil(self) -> "_Strata":
        return self

    def __getattr__(self, name: str) -> Numbers:
        value = self.__dict__[name] = _pick(self._profile.column(name), self._index)
        return value


class SweptProfile(Profile):
    """Made by `of`, from an array of the lowest helix's depths. Lists of slices come as one stack."""

    def column(self, name: str) -> Numbers:
        def find() -> Numbers:
            strata = [band.stratum for band in self.slices]
            return _rows([getattr(each.soil if hasattr(each.soil, name) else each, name) for each in strata])

        return self.remembered(name, find)

    @cached_property
    def _bands(self) -> Floats:
        """Each slice's top, bottom, unit weight and stress at its top."""
        rows = [(band.top, min(band.bottom, _FAR), band.unit_weight, band.top_stress) for band in self.slices]
        return np.array(rows).T.copy()

    @cached_property
    def _edges(self) -> Floats:
        return np.array([*self.boundaries, _FAR])

    @cached_property
    def _real_edges(self) -> Numbers:
        """Two derived soils may be alike at some depths of the anchor, and then have no boundary."""
        pairs = zip(pairwise(self.strata), self.boundaries, strict=True)
        return _rows(
            [*(where(alike(a.soil, b.soil, self.reads_cones), np.nan, at) for (a, b), at in pairs), np.nan]
        )

    def _index(self, depth: Numbers, side: Literal["left", "right"] = "right") -> Numbers:
        return self._bands[0, 1:].searchsorted(depth, side)

    def _cut(self, index: Indices, top: Numbers, bottom: Numbers) -> Slice:
        tops, _, weights, stresses = self._bands
        weight = weights[index]
        strata: Any = _Strata(self, index)
        return Slice(top, bottom, strata, weight, stresses[index] + weight * (top - tops[index]))

    def snap(self, depth: Numbers) -> Numbers:
        edge = self._edges[self._edges.searchsorted(depth - SAME_DEPTH)]
        return np.where(edge <= depth + SAME_DEPTH, edge, depth)

    def above(self, depth: Numbers) -> Any:
        return _Strata(self, self._index(depth, "left"))

    def below(self, depth: Numbers) -> Any:
        return _Strata(self, self._index(depth))

    def stress(self, depth: Numbers) -> Numbers:
        index, (tops, _, weights, stresses) = self._index(depth), self._bands
        return stresses[index] + weights[index] * (depth - tops[index])

    def every_boundary_between(self, top: Numbers, bottom: Numbers) -> list[Numbers]:
        first = self._edges[:-1].searchsorted(top, "right")
        end = self._edges[:-1].searchsorted(bottom, "left")
        if (most := int((end - first).max())) <= 0:
            return []
        index = first + np.arange(most)[:, None, None]
        return [_pick(self._real_edges, np.where(index < end, index, -1))]

    def upward(self, top: Numbers, bottom: Numbers) -> list[Slice]:
        """Where a depth has fewer slices than another, the last of its stack have no height."""
        found = self.remembered((id(top), id(bottom)), lambda: (self._stack(top, bottom), top, bottom))
        return [found[0]]

    def _stack(self, top: Numbers, bottom: Numbers) -> Slice:
        first, last = self._index(top), self._index(bottom, "left")
        index = last - np.arange(max(0, int((last - first).max())) + 1)[:, None, None]
        at = np.maximum(index, first)
        upper = np.maximum(self._bands[0, at], top)
        return self._cut(at, upper, np.where(index < first, upper, np.minimum(self._bands[1, at], bottom)))

    def integral(self, mean: Integrand, top: Numbers, bottom: Numbers) -> Numbers:
        return self._down_to(mean, bottom) - self._down_to(mean, top)

    def _down_to(self, mean: Integrand, depth: Numbers) -> Numbers:
        def find() -> tuple[Numbers, Numbers]:
            whole, index = self.remembered(mean, lambda: self._down_to_tops(mean)), self._index(depth)
            shafts, depths = (np.arange(count) if count > 1 else 0 for count in whole.shape[1:])
            top = self._bands[0, index]
            before = whole[index, shafts[:, None] if many(shafts) else 0, depths]  # type: ignore[index]
            # `depth` is kept so that its id is not reused.
            return before + (depth - top) * mean(self._cut(index, top, depth)), depth

        return self.remembered((mean, id(depth)), find)[0]

    def _down_to_tops(self, mean: Integrand) -> Floats:
        index = np.arange(len(self.slices))[:, None, None]
        top, bottom = self._bands[:2, index]
        each = (bottom - top) * mean(self._cut(index, top, bottom))
        return np.concatenate([np.zeros_like(each[:1]), each[:-1].cumsum(axis=0)])
