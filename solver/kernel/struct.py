"""Named arrays and numbers that compiled code reaches through a single pointer.

Numba passes a tuple of arrays by value, seven words an array, which makes every call slow to run
and slower to compile. A bundle keeps addresses, shapes and numbers in one header instead, with the
headers of nested bundles laid inside it. `bundle_lowering` teaches Numba to read it.
"""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Final, Self, dataclass_transform, get_args, get_origin

import numpy as np
from numba import types
from numpy.typing import NDArray

from solver.kernel.struct_lowering import ArrayType, BundleType, Field

Flags = Annotated[NDArray[np.int8], np.int8, 1]
Ints = Annotated[NDArray[np.int32], np.int32, 1]
Ints2 = Annotated[NDArray[np.int32], np.int32, 2]
Longs = Annotated[NDArray[np.int64], np.int64, 1]
Longs2 = Annotated[NDArray[np.int64], np.int64, 2]

_NUMBERS = {int: types.int64, bool: types.int64, float: types.float64}


@dataclass(frozen=True)
class Plainly:
    """Marks the value that a number, or every element of an array, has in a plain problem.

    The kernel is compiled a second time with these as constants, which folds away the loops over
    lengths and weeks, so that general code costs a plain problem nothing.
    """

    value: int


@dataclass_transform(kw_only_default=True)
class Bundle:
    """Declare fields by annotation. Only numbers that are not Final may be assigned later."""

    _fields: ClassVar[dict[str, Field]]
    _words: ClassVar[int]
    _type: ClassVar[BundleType]

    def __init_subclass__(cls) -> None:
        cls._fields, cls._words = {}, 0
        for name, hint in cls.__annotations__.items():
            final = get_origin(hint) is Final
            hint = get_args(hint)[0] if final else hint
            hint, *notes = get_args(hint) if get_origin(hint) is Annotated else (hint,)
            plainly = notes.pop().value if notes and isinstance(notes[-1], Plainly) else None
            if hint in _NUMBERS:
                kind, words = _NUMBERS[hint], 1
                setattr(cls, name, _number(cls._words, np.float64 if hint is float else np.int64))
            elif notes:
                kind, words = ArrayType(np.iinfo(notes[0]).bits, notes[1], None), 1 + notes[1]
            else:
                kind, words = hint._type, hint._words
            cls._fields[name] = Field(cls._words, kind, final, plainly)
            cls._words += words
        cls._type = BundleType(cls.__name__, cls._fields, False)

    def __init__(self, **values: Any) -> None:
        self._numba_type_ = self._type
        self._move_to(np.zeros(self._words, np.int64))
        for name, (at, kind, _, _) in self._fields.items():
            value = values[name]
            if isinstance(kind, ArrayType):
                value = np.ascontiguousarray(value, f"int{kind.bits}")
                self._header[at : at + 1 + kind.dimensions] = value.ctypes.data, *value.shape
            elif isinstance(kind, BundleType):
                inside = self._header[at : at + value._words]
                inside[:] = value._header
                if value._has_variables():
                    value._move_to(inside)
            setattr(self, name, value)

    def replaced(self, **changes: Any) -> Self:
        """A bundle that shares its other arrays with this one."""
        return type(self)(**{name: getattr(self, name) for name in self._fields} | changes)

    def specialise(self) -> None:
        """Use the kernel for plain problems, if this is one."""
        if self._is_plain():
            self._numba_type_ = BundleType(type(self).__name__, self._fields, True)

    def _move_to(self, header: np.ndarray) -> None:
        self._header, self._address = header, header.ctypes.data

    def _has_variables(self) -> bool:
        return any(one.kind in _NUMBERS.values() and not one.final for one in self._fields.values())

    def _is_plain(self) -> bool:
        return all(
            getattr(self, name)._is_plain()
            if isinstance(field.kind, BundleType)
            else field.plainly is None or np.all(getattr(self, name) == field.plainly)
            for name, field in self._fields.items()
        )


def _number(at: int, kind: type) -> property:
    def write(bundle: Bundle, value: float) -> None:
        bundle._header.view(kind)[at] = value

    return property(lambda bundle: bundle._header.view(kind).item(at), write)
