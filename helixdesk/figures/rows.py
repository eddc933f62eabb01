"""A figure's data as the rows of a table."""

from collections.abc import Iterator, Sequence

from helixdesk.figures.figure import Figure


def figure_rows(figure: Figure) -> Iterator[Sequence[str | float | None]]:
    yield "Series", "Part", figure.x.label, figure.y.label
    for mark in figure.marks:
        for part, points in enumerate(mark.paths, 1):
            for x, y in points.tolist():
                yield mark.name, part, None if mark.kind == "band" else x, figure.y.written(y)
