"""Runs typst, where it holds up nothing else and can be cancelled."""

import multiprocessing
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from multiprocessing.connection import Connection

from helixdesk.assets import resource

# Typst cannot be interrupted, so a document that would take more than about a second gets a process.
LONGEST_IN_THREAD = 250_000  # characters of JSON
_POLL = 0.05  # s
_STOPPED = "the typesetter stopped, perhaps for want of memory; try one site at a time"


class TypesetError(RuntimeError):
    pass


def typeset(inputs: dict[str, str], timestamp: int, waiting: Callable[[], None]) -> bytes:
    """`waiting` is called many times a second, and cancels by raising."""
    run = _in_thread if len(inputs["document"]) <= LONGEST_IN_THREAD else _in_process
    outcome = run(inputs, timestamp, waiting)
    if isinstance(outcome, str):
        raise TypesetError(f"the sheet could not be typeset: {outcome}")
    return outcome


def _compile(inputs: dict[str, str], timestamp: int) -> bytes | str:
    """The PDF, or why there is none. Typst lets go of the interpreter's lock while it works."""
    import typst

    fonts = typst.Fonts(False, False, [str(resource("fonts"))])
    template = resource("sheets", "sheet.typ")
    compiler = typst.Compiler(template, template.parent, fonts, ignore_system_fonts=True, sys_inputs=inputs)
    try:
        pdf = compiler.compile(format="pdf", timestamp=timestamp, pdf_tags=False)
    except typst.TypstError as error:
        return str(error)
    assert isinstance(pdf, bytes)
    return pdf


def _in_thread(inputs: dict[str, str], timestamp: int, waiting: Callable[[], None]) -> bytes | str:
    pool = ThreadPoolExecutor(1, "typeset")
    job = pool.submit(_compile, inputs, timestamp)
    try:
        while not wait([job], _POLL).done:
            waiting()
        return job.result()
    finally:
        pool.shutdown(wait=job.done())


def _in_process(inputs: dict[str, str], timestamp: int, waiting: Callable[[], None]) -> bytes | str:
    # Forking a program that has threads is unsafe, and Windows cannot.
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    child = context.Process(target=_serve, args=(theirs,), daemon=True)

    def answer() -> bytes | str:
        while not ours.poll(_POLL):
            waiting()
        try:
            received: bytes | str = ours.recv()
        except (EOFError, OSError):
            return _STOPPED
        return received

    with ours:
        with theirs:
            child.start()
        try:
            # Sending blocks, so it waits until the child has started and is listening.
            if answer() == _STOPPED:
                return _STOPPED
            with suppress(OSError):
                ours.send((inputs, timestamp))
            return answer()
        finally:
            child.kill()
            child.join()


def _serve(parent: Connection) -> None:
    parent.send("ready")
    parent.send(_compile(*parent.recv()))
