"""Runs the analyses in a process of their own, which leaves editing live and can be stopped at once."""

import multiprocessing
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection

from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.numerical.opinion import Request, analyses
from helixdesk.engine.numerical.results import Pulled, Stage
from helixdesk.model.problems import InputError
from helixdesk.units import Message

_POLL = 0.05  # s


def streamed(request: Request, waiting: Callable[[], None]) -> Iterator[Stage | Pulled]:
    """`waiting` is called many times a second, and cancels by raising."""
    # Forking a program that has threads is unsafe, and Windows cannot.
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    # The site's other groups, and its readings, are not needed.
    bare = request._replace(site=request.site.model_copy(update={"groups": (), "readings": None}))
    child = context.Process(target=_serve, args=(bare, theirs), daemon=True)
    with ours:
        with theirs:
            child.start()
        try:
            while (item := _next(ours, waiting)) is not None:
                if isinstance(item, Message):
                    raise InputError(item)
                yield item
        finally:
            child.kill()
            child.join()


def _next(pipe: Connection, waiting: Callable[[], None]) -> Stage | Pulled | Message | None:
    while not pipe.poll(_POLL):
        waiting()
    try:
        item: Stage | Pulled | Message | None = pipe.recv()
    except (EOFError, OSError):
        return Message("The analysis stopped, perhaps for want of memory")
    return item


def _serve(request: Request, parent: Connection) -> None:
    with suppress(AttributeError, OSError):
        os.nice(5)  # the window comes first; Windows has no such call
    try:
        for item in analyses(request):
            parent.send(item)
        parent.send(None)
    except NotApplicable as refusal:
        parent.send(Message("There is no numerical analysis of this anchor: {}", refusal.reason))
    except BrokenPipeError:  # the window has gone
        pass
    except Exception as error:
        parent.send(Message("The analysis stopped on a fault in HelixDesk ({})", repr(error)))
