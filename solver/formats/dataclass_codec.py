"""Converts dataclasses to and from JSON values, guided by their type annotations."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from difflib import get_close_matches
from enum import StrEnum
from functools import cache, partial
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from solver.formats.text_files import quote_input
from solver.model import InputError
from solver.model.text import join_with_and

Decoder = Callable[[Any], Any]


class MismatchError(InputError):
    """A JSON value does not match its expected type.

    The path to the value is built as the error propagates, so valid input spends no time on paths.
    """

    def __init__(self, cause: str, path: str = "") -> None:
        super().__init__(f"{path.lstrip('.')}: {cause}" if path else cause)
        self.cause, self.path = cause, path


def prefix_path(step: str, error: InputError) -> MismatchError:
    """Return the error with `step`, a field or list index, added to the front of its path."""
    if isinstance(error, MismatchError):
        return MismatchError(error.cause, step + error.path)
    return MismatchError(str(error), step)


def unexpected_value(expected: str, value: Any) -> MismatchError:
    type_names = {
        dict: "an object",
        list: "a list",
        NoneType: "null",
        bool: "true" if value else "false",
    }
    actual = quote_input(value) if isinstance(value, str) else type_names.get(type(value), value)
    return MismatchError(f"Expected {expected}, found {actual}.")


def unknown_name(noun: str, word: str, known: Iterable[str]) -> MismatchError:
    """Build the error for an unknown name, with the closest known name as a hint."""
    options = list(known)
    close_matches = get_close_matches(word[:40].lower(), options, n=1)
    hint = (
        f"Did you mean {close_matches[0]!r}?"
        if close_matches
        else f"Use {join_with_and(options, 'or', most=16)}."
    )
    return MismatchError(f"There is no {noun} {quote_input(word)}. {hint}")


def _decode_exact_type(expected_type: type, expected: str, value: Any) -> Any:
    if type(value) is not expected_type:
        raise unexpected_value(expected, value)
    return value


def _decode_text(value: Any) -> str:
    if type(value) is not str:
        raise unexpected_value("text", value)
    if not value.isprintable() and any(
        character == "\0" or "\ud800" <= character <= "\udfff" for character in value
    ):
        raise MismatchError(f"{quote_input(value)} holds a character that cannot be stored.")
    return value


def _decode_enum(enum_type: type[StrEnum], value: Any) -> StrEnum:
    try:
        return enum_type(_decode_text(value))
    except ValueError:
        raise unexpected_value(
            join_with_and((repr(member.value) for member in enum_type), "or"), value
        ) from None


def _decode_collection(
    collection_type: type, decode_element: Decoder, length: int | None, value: Any
) -> Any:
    if not isinstance(value, list | tuple) or length not in (None, len(value)):
        raise unexpected_value(f"a list of {length} numbers" if length else "a list", value)
    decoded = []
    try:
        for element in value:
            decoded.append(decode_element(element))
    except InputError as error:
        raise prefix_path(f"[{len(decoded)}]", error) from None
    return collection_type(decoded)


def _field_default(field: Field) -> Any:
    return field.default if field.default_factory is MISSING else field.default_factory()


@cache
def _field_defaults(record_type: Any) -> dict[str, Any]:
    return {field.name: _field_default(field) for field in fields(record_type)}


class DataclassCodec:
    """Encodes and decodes dataclasses field by field.

    A type in `decoders` or `encoders` is converted by the function given there instead.
    """

    def __init__(self, decoders: Mapping[Any, Decoder], encoders: Mapping[type, Decoder]) -> None:
        self._decoders, self._encoders = dict(decoders), encoders
        self._decoders[str] = _decode_text
        self._decoders[int] = partial(_decode_exact_type, int, "a whole number")
        self._decoders[bool] = partial(_decode_exact_type, bool, "true or false")

    def encode(self, value: Any) -> Any:
        if type(value) in (str, int, bool, NoneType):
            return value
        if isinstance(value, StrEnum):
            return value.value
        if isinstance(value, tuple | list | frozenset):
            ordered = sorted(value) if isinstance(value, frozenset) else value
            return [self.encode(element) for element in ordered]
        for value_type, encoder in self._encoders.items():
            if isinstance(value, value_type):
                return encoder(value)
        return self.encode_fields(value)

    def encode_fields(self, record: Any, always: Iterable[str] = ()) -> dict[str, Any]:
        """Encode a dataclass, omitting fields at their default unless `always` names them."""
        return {
            name: self.encode(value)
            for name, default in _field_defaults(record.__class__).items()
            if (value := getattr(record, name)) != default or name in always
        }

    def decoder(self, annotation: Any) -> Decoder:
        if annotation not in self._decoders:
            self._decoders[annotation] = self._build_decoder(annotation)
        return self._decoders[annotation]

    def _build_decoder(self, annotation: Any) -> Decoder:
        origin, type_arguments = get_origin(annotation), get_args(annotation)
        if origin is UnionType:
            decode_present = self.decoder(type_arguments[0])
            return lambda value: None if value is None else decode_present(value)
        if origin in (tuple, frozenset):
            length = len(type_arguments) if origin is tuple and ... not in type_arguments else None
            return partial(_decode_collection, origin, self.decoder(type_arguments[0]), length)
        if is_dataclass(annotation) and isinstance(annotation, type):
            return self._dataclass_decoder(annotation)
        return partial(_decode_enum, annotation)

    def _dataclass_decoder(self, record_type: type) -> Decoder:
        hints, defaults = get_type_hints(record_type), _field_defaults(record_type)
        decoders = {name: self.decoder(hints[name]) for name in defaults}
        required = [name for name, default in defaults.items() if default is MISSING]

        def decode(value: Any) -> Any:
            values = {}
            for name, field_value in _decode_exact_type(dict, "an object", value).items():
                if name not in decoders:
                    raise unknown_name("field", name, decoders)
                try:
                    values[name] = decoders[name](field_value)
                except InputError as error:
                    raise prefix_path(f".{name}", error) from None
            for name in required:
                if name not in values:
                    raise MismatchError(f"The field {name!r} is missing.")
            return record_type(**values)

        return decode
