"""Reads a project's saved numerical results. They can be found again, so a bad one never stops it opening."""

from helixdesk.model.numerical import MOST_ANALYSES, SavedAnalysis
from helixdesk.model.problems import InputError
from helixdesk.model.spec import kind_of

_AGAIN = "Analyse again in the Numerical tab."


def sound_results(raw: object) -> tuple[tuple[SavedAnalysis, ...], list[str]]:
    """With a warning for each that is left out."""
    if not isinstance(raw, list):
        cause = f"a list in [ ] is needed, not {kind_of(raw)}"
        return (), [f"The saved numerical results are ignored: {cause}. {_AGAIN}"]
    sound, warnings = [], []
    if len(raw) > MOST_ANALYSES:
        warnings.append(f"Only the last {MOST_ANALYSES} of {len(raw)} saved numerical results are read.")
    for index in range(len(raw))[-MOST_ANALYSES:]:
        try:
            sound.append(SavedAnalysis.build(raw[index]))
        except InputError as error:
            inside = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in error.place)
            cause = f"numerical[{index}]{inside}: {error.cause.text('SI')}"
            warnings.append(f"A saved numerical result is ignored ({cause}). {_AGAIN}")
    return tuple(sound), warnings
