"""The baseline for benches/avoidance.rs: the same searches with `re` and back-references.

Prints the seconds that the search took, then its answer, on one line.
"""

import argparse
import re
import time

# Lazy groups try short values first, which is the quicker order here.
ABACABA = re.compile(r"(.+?)(.+?)\1(.+?)\1\2\1")


def count_binary_words() -> list[int]:
    """Count the binary words of each length that avoid abacaba.

    As in the engine, the first letter is fixed, and only instances at the new letter are
    tested. Words grow to the left, so that the expression is anchored.
    """
    counts = [1]
    words = ["0"]
    match = ABACABA.match
    while words:
        counts.append(2 * len(words))
        longer = (letter + word for word in words for letter in "01")
        words = [word for word in longer if not match(word)]
    return counts


def find_start(text: str) -> list[int]:
    """Give the start of the leftmost instance of abacaba, if there is one."""
    found = ABACABA.search(text)
    return [found.start()] if found else []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", nargs="?", help="search this word, not the binary tree")
    text: str | None = parser.parse_args().text
    started = time.perf_counter()
    answer = count_binary_words() if text is None else find_start(text)
    print(time.perf_counter() - started, *answer)


if __name__ == "__main__":
    main()
