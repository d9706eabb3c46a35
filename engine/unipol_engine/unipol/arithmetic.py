"""The arithmetic of the computer that ran UNIPOL, as a kind of numpy array.

A formula written for ordinary arrays runs on these unchanged. Every step is an IEEE sum, product
or quotient in double precision followed by integer rounding, so all processors give the same bits.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from unipol_engine.arrays import Floats

# The bits in that computer's mantissa, and how many more a double has.
_BITS = 24
_DROPPED_BITS = 53 - _BITS
# The coefficients of Hastings's sine of a quarter turn and Hart's logarithm, highest power first.
_SINE = (0.00015148419, -0.00467376557, 0.07968967928, -0.64596371106, 1.57079631847)
_LOGARITHM = (0.300974506, 0.399659100, 0.666669471, 2.0)
_LN_2 = 0.6931471805599453


def rounded(values: Any) -> Floats:
    """Return the values rounded to a 24-bit mantissa, with ties going away from zero."""
    bits = np.asarray(values, dtype=np.float64).view(np.int64)
    # Add half of the last place that is kept, and then clear the places below it.
    bits = np.asarray(bits + (1 << (_DROPPED_BITS - 1)))
    bits &= -(1 << _DROPPED_BITS)
    return bits.view(np.float64)


def rounded_sum(a: float, b: float) -> float:
    """Return the sum of two positive numbers, rounded as `rounded` would round it.

    It is for a running sum, which no array operation can round at each step.
    """
    fraction, exponent = math.frexp(a + b)
    return math.ldexp(math.floor(fraction * 2**_BITS + 0.5), exponent - _BITS)


class MachineArray(np.ndarray[tuple[int, ...], np.dtype[Any]]):
    """An array, real or complex, that computes as the 1985 computer did.

    Whatever meets it in + - * / is rounded first, as a constant in the program would have been.
    """

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **more: Any) -> Any:
        """Return the result of a numpy operation, or NotImplemented if 1985's is not known."""
        if method != "__call__" or more:
            return NotImplemented
        if ufunc in _LIBRARY:
            return _LIBRARY[ufunc](self)
        if ufunc not in (np.add, np.subtract, np.multiply, np.divide):
            return NotImplemented  # numpy's own result would pass for 1985's, and not be
        left, right = map(machine, inputs)
        if left.dtype.kind == right.dtype.kind == "f":
            exact = ufunc(left.view(np.ndarray), right.view(np.ndarray))
            return rounded(exact).view(MachineArray)
        if ufunc is np.multiply:
            return _complex_product(left, right)
        if ufunc is np.divide:
            return _complex_quotient(left, right)
        return machine(ufunc(np.asarray(left), np.asarray(right)))


def machine(values: Any) -> Any:
    """Return the values as the 1985 computer held them, in a `MachineArray`.

    The types are loose, so that one formula can take these or ordinary numbers.
    """
    if isinstance(values, MachineArray):
        return values
    values = np.asarray(values)
    if values.dtype.kind == "c":
        return _complex(rounded(values.real), rounded(values.imag))
    return rounded(values).view(MachineArray)


def _complex(real: Any, imaginary: Any) -> Any:
    """Return a complex `MachineArray` from two parts that are already rounded."""
    values = np.empty(np.shape(real), dtype=complex)
    values.real = real
    values.imag = imaginary
    return values.view(MachineArray)


def _complex_product(a: Any, b: Any) -> Any:
    """Return a b, with each real product and sum rounded."""
    real = a.real * b.real - a.imag * b.imag
    imaginary = a.real * b.imag + a.imag * b.real
    return _complex(real, imaginary)


def _complex_quotient(a: Any, b: Any) -> Any:
    """Return a / b as a conj(b) / |b|^2, without the scaling that a modern library would use."""
    square = b.real * b.real + b.imag * b.imag
    real = (a.real * b.real + a.imag * b.imag) / square
    imaginary = (a.imag * b.real - a.real * b.imag) / square
    return _complex(real, imaginary)


def _odd_polynomial(y: Any, coefficients: tuple[float, ...]) -> Any:
    """Return a polynomial in the odd powers of y, by Horner's rule. The highest comes first."""
    square = y * y
    total = coefficients[0]
    for coefficient in coefficients[1:]:
        total = total * square + coefficient
    return y * total


def _sine(x: Any) -> Any:
    """Return SIN(x) by Hastings's polynomial, with x folded to within a quarter turn of 0."""
    turns = np.asarray(x / math.tau)
    quarters = (turns - np.floor(turns)) * 4  # much quicker than `% 1`, with the same bits
    folded = np.where(quarters > 1, 2 - quarters, quarters)
    folded = np.where(quarters > 3, quarters - 4, folded)
    return _odd_polynomial(machine(folded), _SINE)


def _logarithm(x: Any) -> Any:
    """Return ALOG(x): Hart's polynomial for the mantissa, plus ln 2 times the exponent."""
    fraction, exponent = map(machine, np.frexp(np.asarray(x)))
    y = (fraction - math.sqrt(0.5)) / (fraction + math.sqrt(0.5))
    return _odd_polynomial(y, _LOGARITHM) - _LN_2 / 2 + exponent * _LN_2


# The functions of that computer's library, by the numpy function that each stands in for.
_LIBRARY: dict[np.ufunc, Callable[[Any], Any]] = {
    np.sin: _sine,
    np.cos: lambda x: np.sin(x + math.pi / 2),
    np.tan: lambda x: np.sin(x) / np.cos(x),
    np.log: _logarithm,
}
