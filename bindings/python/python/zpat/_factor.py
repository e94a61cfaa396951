"""Factors of Zimin words."""

from __future__ import annotations

from collections.abc import Collection
from typing import Final, SupportsIndex

from zpat import _native
from zpat._errors import InputError
from zpat._explain import Explainable
from zpat._sequences import finite_list

_MOST_LETTERS: Final = 1 << 24


class Factor(Explainable):
    """A factor of a Zimin word, kept in compressed form.

    A string is read as after `word` in a file. A sequence has the letters 1, 2, 3, … themselves.
    A word that is no factor raises `InputError` with the code "not-factor", and so does such a sum.

    >>> Factor("2141213121512131")
    Factor('[2 4 5 3 1]')
    >>> Factor("Z99") + Factor([100]) + Factor("Z99") == Factor("Z100")
    True
    >>> Factor("Z100").length == 2**100 - 1
    True
    """

    __slots__ = ("_inner",)
    _inner: _native.Factor

    def __init__(self, word: str | Collection[SupportsIndex]) -> None:
        if isinstance(word, str):
            self._inner = _native.Factor.parse(word)
        else:
            self._inner = _native.Factor.from_letters(finite_list(word, "a word"))

    @staticmethod
    def from_compressed(letters: Collection[SupportsIndex]) -> Factor:
        """Return the factor with this compressed form, which rises strictly and then falls strictly."""
        return wrap_factor(_native.Factor.from_compressed(finite_list(letters, "a compressed form")))

    @property
    def compressed(self) -> tuple[int, ...]:
        """Each letter that is larger than all before it, or than all after it."""
        return tuple(self._inner.compressed())

    @property
    def rank(self) -> int:
        """The largest letter, which is the order of the first Zimin word that holds the factor."""
        return self._inner.rank()

    @property
    def length(self) -> int:
        """The exact number of letters. It can be too large for `len`."""
        return self._inner.length()

    @property
    def start(self) -> int:
        """Where the factor first starts in a Zimin word, from 1."""
        return self._inner.start()

    def letters(self) -> tuple[int, ...]:
        """Return the explicit word. More than 2**24 letters raise `InputError`."""
        letters = self._inner.letters(_MOST_LETTERS)
        if letters is None:
            raise InputError(f"this factor has more than {_MOST_LETTERS:,} letters; use `compressed`", "limit")
        return tuple(letters)

    def __add__(self, other: Factor) -> Factor:
        if not isinstance(other, Factor):
            return NotImplemented
        return wrap_factor(self._inner.concat(other._inner))

    def __eq__(self, other: object) -> bool:
        return self._inner == other._inner if isinstance(other, Factor) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._inner)

    def __str__(self) -> str:
        return self._inner.text()

    def __repr__(self) -> str:
        return f"Factor({str(self)!r})"

    def __reduce__(self) -> tuple[object, ...]:
        return Factor.from_compressed, (self.compressed,)

    def _item(self) -> str:
        return f"word {self}"


def wrap_factor(native: _native.Factor) -> Factor:
    factor = Factor.__new__(Factor)
    factor._inner = native
    return factor
