"""A calculation sheet for a group, a site or a whole project."""

import time

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.numerical.opinion import warned
from helixdesk.engine.numerical.saved import opinions_for
from helixdesk.model.problems import InputError
from helixdesk.model.project import Project
from helixdesk.sheets.document import Document
from helixdesk.sheets.options import Options, Progress, Sheet
from helixdesk.sheets.parts import parts

MOST_PIECES = 4_000_000  # of text: some 10,000 pages

_TITLES = {"full": "Anchor calculation", "summary": "Anchor calculation summary"}
# Shares of the work, in hundredths. Typst reports no progress, so its share is paced by the clock.
_CALCULATED, _LAID_OUT, _DONE = 5, 30, 100


def make_sheet(project: Project, options: Options, progress: Progress | None = None) -> Sheet:
    """Calculates afresh. Raises `InputError` if there is no group, or one gives no result."""

    def report(done: float) -> None:
        if progress:
            progress(int(done), _DONE)

    scope, start = options.scope, time.monotonic()
    groups = [(s, g) for s, g in project.groups() if ("sites", s, "groups", g)[: len(scope)] == scope]
    if not groups:
        raise InputError("there is no anchor group to put on a sheet", scope)
    results = []
    for index, group in enumerate(groups):
        report(_CALCULATED * index / len(groups))
        result = analyse(project, *group)
        opinions = opinions_for(project, result.site, result.group, options.opinions)
        results.append(warned(result, opinions, ("sites", group[0], "groups", group[1])))

    document = Document(project, _TITLES[options.detail], options.paper)
    expected = len(groups) + len({site for site, _ in groups}) + 3
    for index, part in enumerate(parts(project, results, options)):
        report(_CALCULATED + (_LAID_OUT - _CALCULATED) * index / expected)
        document.add(part)
        if document.pieces > MOST_PIECES:
            cause = "the sheet would be too long to typeset; make a summary, or one for each site or group"
            raise InputError(cause, scope)

    laid_out = time.monotonic()
    pace = 2 * (laid_out - start) + 0.1
    sheet = document.finish(
        lambda: report(_DONE - 1 - (_DONE - 1 - _LAID_OUT) * 0.3 ** ((time.monotonic() - laid_out) / pace))
    )
    report(_DONE)
    return sheet
