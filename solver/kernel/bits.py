"""Operations on 64-bit sets, each of which compiles to a single instruction."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from solver.kernel.jit import inline

_ZERO_IS_DEFINED = ir.IntType(1)(0)


def _unary(emit: Callable[[ir.IRBuilder, ir.Value], ir.Value]) -> Callable[[int], int]:
    def typed(typing: Any, word: Any) -> Any:
        return types.int64(types.int64), lambda _, builder, __, values: emit(builder, *values)

    return intrinsic(typed)


count_bits = _unary(lambda builder, word: builder.ctpop(word))
lowest_bit = _unary(lambda builder, word: builder.cttz(word, _ZERO_IS_DEFINED))
leading_zeros = _unary(lambda builder, word: builder.ctlz(word, _ZERO_IS_DEFINED))
# Written here because Numba's own subtraction is undefined where it overflows.
without_lowest = _unary(lambda builder, word: builder.and_(word, builder.sub(word, word.type(1))))


@inline
def shift_down(word: int, count: int) -> int:
    """Shift right, filling with zeros."""
    return types.int64(types.uint64(word) >> types.uint64(count))


@inline
def bit_range(first: int, length: int) -> int:
    """A mask of `length` bits, starting at bit `first`. The length is from 1 to 64."""
    return shift_down(-1, 64 - length) << first
