"""The base of every part of a project, and how pydantic's complaints become plain ones."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from helixdesk.model.problems import InputError, Notice
from helixdesk.model.spec import Spec, kind_of, nearest
from helixdesk.units import Amount, Message, Quantity


class Record(BaseModel):
    # Each validator is built at its first use: most are never needed on their own, and they slow the start.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def build(cls, raw: object) -> Self:
        """Validate `raw`, or raise the first `InputError` in it."""
        try:
            return cls.model_validate(raw)
        except ValidationError as error:
            raise _plain_error(error.errors(include_url=False)[0]) from None

    @classmethod
    def specs(cls) -> Mapping[str, Spec]:
        """The described fields. A list of quantities has the description of one of them."""
        return _specs(cls)

    def applies(self, key: str) -> bool:
        spec = self.specs().get(key)
        return spec is None or not spec.kinds or self.__dict__["kind"] in spec.kinds

    def is_typed(self, key: str) -> bool:
        """Whether the field at `key` differs from what leaving it out gives."""
        return bool(self.__dict__[key] != _defaults(type(self))[key])

    def check_consistency(self) -> None:
        """Rules across fields. Raises `InputError`."""

    def cautions(self) -> Iterator[Notice]:
        """Warnings about possible but unusual values in this record's own fields."""
        for key, spec in self.specs().items():
            held = self.__dict__[key]
            if spec.usual is None or held is None:
                continue
            for index, value in enumerate(held if isinstance(held, tuple) else (held,)):
                if value is not None and spec.is_unusual(value):
                    number = value.value if isinstance(value, Quantity) else value
                    message = Message(
                        "{}{} {} is unusual; most are {}.",
                        f"{self.__dict__['name']}: " if "name" in self.__dict__ else "",
                        spec.label,
                        Amount(number, spec.measure),
                        spec.span(spec.usual),
                    )
                    yield Notice(message, (key, index) if isinstance(held, tuple) else (key,))

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, raw: Any) -> Any:
        if isinstance(raw, dict):
            known = cls.model_fields
            for key in raw:
                if key not in known:
                    raise InputError(
                        f"unknown key '{key[:80]}'; the nearest known is '{nearest(key, known)}'"
                    )
        return raw

    @model_validator(mode="before")
    @classmethod
    def _refuse_long_lists(cls, raw: Any) -> Any:
        """Counts first: pydantic would check every entry of a list before its length."""
        if isinstance(raw, dict):
            for key, most in _longest(cls).items():
                if isinstance(raw.get(key), list | tuple) and len(raw[key]) > most:
                    raise InputError(f"there are more entries than the limit of {most}", (key,))
        return raw

    @model_validator(mode="wrap")
    @classmethod
    def _check_once(cls, raw: Any, handler: Any) -> Any:
        if isinstance(raw, cls):
            return raw  # immutable, so still valid: an edit re-checks only what it rebuilds
        record = handler(raw)
        record._check_kinds()
        record.check_consistency()
        return record

    def _check_kinds(self) -> None:
        for key, spec in self.specs().items():
            if not spec.kinds:
                continue
            kind, given = self.__dict__["kind"], self.__dict__[key] is not None
            if given and kind not in spec.kinds:
                raise InputError(f"it does not apply to kind '{kind}', so it would be ignored", (key,))
            if not given and kind in spec.kinds and not spec.absent:
                raise InputError(f"it is missing, and kind '{kind}' needs it", (key,))


@cache
def _specs(cls: type[Record]) -> Mapping[str, Spec]:
    found = {key: _find_spec((*field.metadata, field.annotation)) for key, field in cls.model_fields.items()}
    return {key: spec for key, spec in found.items() if spec}


@cache
def _defaults(cls: type[Record]) -> Mapping[str, Any]:
    return {key: field.default for key, field in cls.model_fields.items()}


@cache
def _longest(cls: type[Record]) -> Mapping[str, int]:
    return {
        key: rule.max_length
        for key, field in cls.model_fields.items()
        for rule in field.metadata
        if hasattr(rule, "max_length")
    }


def _find_spec(parts: tuple[Any, ...]) -> Spec | None:
    for part in parts:
        if spec := part if isinstance(part, Spec) else _find_spec(get_args(part)):
            return spec
    return None


def _plain_error(error: Any) -> InputError:
    place, context = tuple(error["loc"]), error.get("ctx", {})
    if isinstance(context.get("error"), InputError):
        inner: InputError = context["error"]
        return inner.under(*place)
    match error["type"]:
        case "missing":
            cause = "it is missing"
        case "too_short":
            cause = f"at least {context['min_length']} must be given"
        case "tuple_type":
            cause = f"a list in [ ] is needed, not {kind_of(error['input'])}"
        case "model_type":
            cause = f"an object in {{ }} is needed, not {kind_of(error['input'])}"
        case _:
            cause = error["msg"]
    return InputError(cause, place)
