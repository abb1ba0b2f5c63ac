"""Dataclasses to and from JSON values, by their type annotations."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from difflib import get_close_matches
from enum import StrEnum
from functools import cache, partial
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from solver.formats.text_files import shown
from solver.model import InputError
from solver.model.text import join_with_and

Decoder = Callable[[Any], Any]


class MismatchError(InputError):
    """Its path grows as it rises, so that input without faults pays nothing for it."""

    def __init__(self, cause: str, path: str = "") -> None:
        super().__init__(f"{path.lstrip('.')}: {cause}" if path else cause)
        self.cause, self.path = cause, path


def below(step: str, error: InputError) -> MismatchError:
    if isinstance(error, MismatchError):
        return MismatchError(error.cause, step + error.path)
    return MismatchError(str(error), step)


def unexpected(wanted: str, value: Any) -> MismatchError:
    names = {
        dict: "an object",
        list: "a list",
        NoneType: "null",
        bool: "true" if value else "false",
    }
    found = shown(value) if isinstance(value, str) else names.get(type(value), value)
    return MismatchError(f"Expected {wanted}, found {found}.")


def unknown(what: str, word: str, known: Iterable[str]) -> MismatchError:
    options = list(known)
    close = get_close_matches(word[:40].lower(), options, n=1)
    hint = (
        f"Did you mean {close[0]!r}?" if close else f"Use {join_with_and(options, 'or', most=16)}."
    )
    return MismatchError(f"There is no {what} {shown(word)}. {hint}")


def _exactly(kind: type, wanted: str, value: Any) -> Any:
    if type(value) is not kind:
        raise unexpected(wanted, value)
    return value


def _text(value: Any) -> str:
    if type(value) is not str:
        raise unexpected("text", value)
    if not value.isprintable() and any(c == "\0" or "\ud800" <= c <= "\udfff" for c in value):
        raise MismatchError(f"{shown(value)} holds a character that cannot be stored.")
    return value


def _member(kind: type[StrEnum], value: Any) -> StrEnum:
    try:
        return kind(_text(value))
    except ValueError:
        raise unexpected(join_with_and((repr(one.value) for one in kind), "or"), value) from None


def _collection(kind: type, entry: Decoder, length: int | None, value: Any) -> Any:
    if not isinstance(value, list | tuple) or length not in (None, len(value)):
        raise unexpected(f"a list of {length} numbers" if length else "a list", value)
    found = []
    try:
        for one in value:
            found.append(entry(one))
    except InputError as error:
        raise below(f"[{len(found)}]", error) from None
    return kind(found)


def _default(field: Field) -> Any:
    return field.default if field.default_factory is MISSING else field.default_factory()


@cache
def _defaults(kind: Any) -> dict[str, Any]:
    return {field.name: _default(field) for field in fields(kind)}


class Codec:
    """Types in `readers` and `writers` are translated by those instead of field by field."""

    def __init__(self, readers: Mapping[Any, Decoder], writers: Mapping[type, Decoder]) -> None:
        self._readers, self._writers = dict(readers), writers
        self._readers[str] = _text
        self._readers[int] = partial(_exactly, int, "a whole number")
        self._readers[bool] = partial(_exactly, bool, "true or false")

    def encode(self, value: Any) -> Any:
        if type(value) in (str, int, bool, NoneType):
            return value
        if isinstance(value, StrEnum):
            return value.value
        if isinstance(value, tuple | list | frozenset):
            ordered = sorted(value) if isinstance(value, frozenset) else value
            return [self.encode(one) for one in ordered]
        for kind, writer in self._writers.items():
            if isinstance(value, kind):
                return writer(value)
        return self.encode_fields(value)

    def encode_fields(self, record: Any, always: Iterable[str] = ()) -> dict[str, Any]:
        """A field that has its default is left out, unless it is named in `always`."""
        return {
            name: self.encode(value)
            for name, default in _defaults(record.__class__).items()
            if (value := getattr(record, name)) != default or name in always
        }

    def decoder(self, kind: Any) -> Decoder:
        if kind not in self._readers:
            self._readers[kind] = self._build(kind)
        return self._readers[kind]

    def _build(self, kind: Any) -> Decoder:
        origin, parts = get_origin(kind), get_args(kind)
        if origin is UnionType:
            present = self.decoder(parts[0])
            return lambda value: None if value is None else present(value)
        if origin in (tuple, frozenset):
            length = len(parts) if origin is tuple and ... not in parts else None
            return partial(_collection, origin, self.decoder(parts[0]), length)
        if is_dataclass(kind) and isinstance(kind, type):
            return self._record(kind)
        return partial(_member, kind)

    def _record(self, kind: type) -> Decoder:
        hints, defaults = get_type_hints(kind), _defaults(kind)
        decoders = {name: self.decoder(hints[name]) for name in defaults}
        needed = [name for name, default in defaults.items() if default is MISSING]

        def decode(value: Any) -> Any:
            values = {}
            for name, entry in _exactly(dict, "an object", value).items():
                if name not in decoders:
                    raise unknown("field", name, decoders)
                try:
                    values[name] = decoders[name](entry)
                except InputError as error:
                    raise below(f".{name}", error) from None
            for name in needed:
                if name not in values:
                    raise MismatchError(f"The field {name!r} is missing.")
            return kind(**values)

        return decode
