"""Formulas as functions of arrays of floats. Where one is undefined its value is not a number."""

import sys
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from derive.algebra.arrays import ON_ARRAYS, Floats
from derive.algebra.generators import Function, Generator, definition_of, generators_in
from derive.algebra.polynomial import Poly
from derive.algebra.rational import Ratio

_Terms = list[tuple[float, list[tuple[int, int]]]]  # each coefficient, with the index and power of each of its symbols
_Quotient = tuple[_Terms, _Terms]

_LARGEST_EXPONENT = 700.0  # a trial step of an integrator must not overflow
_WORK_OF_A_LAYER = 5


def numerical(values: Sequence[Ratio], names: Sequence[str]) -> Callable[[Any], Floats]:
    """The values as a function of an array whose first axis runs over the names."""
    generators = generators_in(values)
    index = {name: i for i, name in enumerate((*names, *generators))}
    quotients = [_quotient(value, index) for value in values]
    inner = [(g.function, [_quotient(part, index) for part in g.parts]) for g in map(definition_of, generators)]

    def function(x: Any) -> Floats:
        zero = x[0] * 0.0  # so that a constant has the same shape as the rest
        if inner:
            x = list(x)
            with np.errstate(all="ignore"):
                for kind, parts in inner:
                    x.append(ON_ARRAYS[kind](*(_quotient_at(part, x, zero) for part in parts)))
        return np.array([_quotient_at(quotient, x, zero) for quotient in quotients])

    return function


def _quotient(value: Ratio, index: Mapping[str, int]) -> _Quotient:
    return _terms(value.num, index), _terms(value.den, index)


def _terms(polynomial: Poly, index: Mapping[str, int]) -> _Terms:
    return [
        (float(coefficient), [(index[name], power) for name, power in monomial])
        for coefficient, monomial in polynomial.terms()
    ]


def _quotient_at(quotient: _Quotient, x: Any, zero: Any) -> Any:
    return _sum_at(quotient[0], x, zero) / _sum_at(quotient[1], x, zero)


def _sum_at(terms: _Terms, x: Any, zero: Any) -> Any:
    result = zero
    for coefficient, powers in terms:
        term = coefficient
        for i, power in powers:
            term = term * x[i] ** power
        result = result + term
    return result


class LogarithmicField:
    """Rates, evaluated from the logarithms of some of their variables. Exponentials and powers are kept so too.

    Each is scaled by the largest term of its denominator, so that a quotient of vanishing populations keeps its value.
    """

    def __init__(self, rates: Sequence[Ratio], names: Sequence[str], is_logarithmic: NDArray[np.bool_]) -> None:
        names, kinds = list(names), list(is_logarithmic)
        self.work = 0  # so far, in evaluations of rational rates
        self._layers: list[_Layer] = []
        waiting = generators_in(rates)
        while waiting:
            ready = [x for x in waiting if all(inner in names for inner in generators_in(definition_of(x).parts))]
            self._layers.append(_Layer([definition_of(x) for x in ready], names, np.array(kinds)))
            names += ready
            kinds += [definition_of(x).is_exponential for x in ready]
            waiting = [x for x in waiting if x not in ready]
        self._rates = _Quotients(rates, names, np.array(kinds))

    def __call__(self, _: float, coordinates: Floats) -> Floats:
        self.work += 1 + _WORK_OF_A_LAYER * len(self._layers)
        for layer in self._layers:
            coordinates = np.concatenate([coordinates, layer(coordinates)])
        return self._rates.values(coordinates)


class _Layer:
    """Generators of one depth: the logarithm of an exponential or a power, and the value of any other."""

    def __init__(
        self, generators: Sequence[Generator], names: Sequence[str], is_logarithmic: NDArray[np.bool_]
    ) -> None:
        self._is_tanh = np.array([g.function is Function.TANH for g in generators])
        self._has_base = np.array([g.has_base for g in generators])
        pairs = list(zip(generators, self._has_base, strict=True))
        factors = [g.exponent if has_base else g.argument for g, has_base in pairs]
        self._factors = _Quotients(factors, names, is_logarithmic)
        bases = [g.argument for g, has_base in pairs if has_base]
        self._bases = _Quotients(bases, names, is_logarithmic) if bases else None

    def __call__(self, coordinates: Floats) -> Floats:
        values = self._factors.values(coordinates)
        if self._bases is not None:
            # For a base of zero, an infinity would spoil the terms that lack this power.
            values[self._has_base] *= np.maximum(self._bases.logarithms(coordinates), -(sys.float_info.max**0.5))
        return np.where(self._is_tanh, np.tanh(values), values)


class _Quotients:
    def __init__(self, values: Sequence[Ratio], names: Sequence[str], is_logarithmic: NDArray[np.bool_]) -> None:
        # The numerators and the denominators by turns; a zero has one term like any other constant.
        parts = [part.terms() or [(Fraction(0), ())] for value in values for part in (value.num, value.den)]
        terms = [term for part in parts for term in part]
        sizes = [len(part) for part in parts]
        self._starts = np.cumsum([0, *sizes[:-1]])
        self._own = np.repeat(np.arange(len(parts)), sizes)  # the part that each term is in
        self._denominator = self._own | 1
        self._coefficients = np.array([float(coefficient) for coefficient, _ in terms])
        powers = np.array([[dict(monomial).get(x, 0) for x in names] for _, monomial in terms])
        self._of_logarithms = (powers * is_logarithmic).astype(float)
        self._others = np.flatnonzero(~is_logarithmic & powers.any(axis=0))
        self._of_others = powers[:, self._others]

    def values(self, coordinates: Floats) -> Floats:
        return self._scaled(coordinates, self._denominator)[0]

    def logarithms(self, coordinates: Floats) -> Floats:
        """They are right where the values themselves would underflow."""
        quotients, scales = self._scaled(coordinates, self._own)
        logarithms: Floats = np.log(quotients) + scales[::2] - scales[1::2]
        return logarithms

    def _scaled(self, coordinates: Floats, by: NDArray[np.int_]) -> tuple[Floats, Floats]:
        """With each term over the largest of some part; and the logarithm of each part's largest."""
        exponents = self._of_logarithms @ coordinates
        scales = np.maximum.reduceat(exponents, self._starts)
        terms = self._coefficients * np.exp(np.minimum(exponents - scales[by], _LARGEST_EXPONENT))
        if self._others.size:
            terms *= (coordinates[self._others] ** self._of_others).prod(axis=1)
        sums = np.add.reduceat(terms, self._starts)
        return sums[::2] / sums[1::2], scales
