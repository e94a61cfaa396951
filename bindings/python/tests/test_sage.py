"""Real Sage words, from passagemath."""

import pickle

import passagemath_combinat  # noqa: F401 (Sage's modules must be loaded in its order.)
import pytest
from sage.combinat.words.morphism import WordMorphism
from sage.combinat.words.word import Word
from sage.combinat.words.word_generators import words
from sage.combinat.words.words import Words
from sage.rings.integer import Integer

from zpat import Factor, Pattern


def test_a_word_is_a_pattern():
    assert Pattern(Word("abacaba")) == Pattern("abacaba")
    zero, one = Integer(0), Integer(1)
    embedding = Pattern(Word([zero, one, zero])).embed({zero: one, one: Integer(2)})
    assert pickle.loads(pickle.dumps(embedding)).valuation == {0: Factor("1"), 1: Factor("2")}


def test_a_word_is_a_factor():
    assert Factor(Word([Integer(letter) for letter in "1312"])).compressed == (1, 3, 2)


def test_the_search_agrees_with_sage():
    for word in Words("ab", 8):
        assert (Pattern("xxx").find_in(word) is None) == word.is_cube_free()
    for word in Words("abc", 5):
        assert (Pattern("xx").find_in(word) is None) == word.is_square_free()


def test_an_instance_is_where_sage_has_it():
    word = words.FibonacciWord()[:100]
    found = Pattern("xxx").find_in(word)
    [(start, end)] = found.spans
    assert list(word[start:end]) == list(Word(found.values["x"]) ** 3)


def test_an_infinite_word_needs_its_morphism():
    with pytest.raises(TypeError, match="give a prefix, or the morphism"):
        Pattern("xxx").find_in(words.ThueMorseWord())
    assert Pattern("xxx").find_in(str(WordMorphism("a->ab,b->ba"))) is None
