"""The text of a whole .zpat file."""

from __future__ import annotations

import itertools
import json
from dataclasses import dataclass, field
from typing import Any, Literal

from zpat import _native
from zpat._errors import UNKNOWN, Unknown
from zpat._explain import DEFAULT_TIMEOUT, Explainable


@dataclass(frozen=True)
class Diagnostic:
    """An error, a warning or a remark on an item. Lines and columns count from 1."""

    code: str
    severity: Literal["error", "warning", "information"]
    message: str
    line: int
    column: int
    end_column: int


# A frozen class takes several times as long to make, and a census makes millions.
@dataclass(slots=True)
class Report(Explainable):
    """The result for one item: its head `line` from 1, its `verdict`, and its own `text`."""

    line: int
    verdict: Literal[
        "unavoidable", "avoidable", "realizable", "unrealizable", "factor", "not-factor", "invalid", "unknown"
    ]
    text: str
    _json: str = field(repr=False)

    @property
    def details(self) -> dict[str, Any]:
        """The item's object in `zpat check --format json`, which has the answers of its clauses.

        An undecided `found`, `avoidable`, `ranks` or `index` is `UNKNOWN` here, since None would be false.
        """
        details: dict[str, Any] = json.loads(self._json)
        for key, answer in [("texts", "found"), ("occurrences", "found"), ("alphabets", "avoidable")]:
            for clause in details[key]:
                if clause[answer] is None:
                    clause[answer] = UNKNOWN
        if self.verdict == "unknown":
            details["ranks"] = UNKNOWN
        # With any other verdict, no index means that none was asked for or that there is none.
        may_be_avoidable = self.verdict in ("unknown", "unrealizable")
        if may_be_avoidable and any(entry["code"] == "undecided" for entry in details["diagnostics"]):
            details["index"] = details["index"] or UNKNOWN
        return details

    @property
    def name(self) -> str | None:
        """The item's name, if it has one."""
        name: str | None = self.details["name"]
        return name

    @property
    def ranks(self) -> dict[str, int] | Unknown | None:
        """Each variable's rank, given or found. None without a full ranking, and `UNKNOWN` if undecided."""
        ranks: dict[str, int] | Unknown | None = self.details["ranks"]
        return ranks

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """What is wrong with the item, such as a syntax error or an `expect` that fails."""
        fields = Diagnostic.__dataclass_fields__
        return [Diagnostic(**{key: entry[key] for key in fields}) for entry in self.details["diagnostics"]]

    def _item(self) -> str:
        return self.text


def check(text: str, *, timeout: float | None = DEFAULT_TIMEOUT) -> list[Report]:
    r"""Decide each item of a .zpat file's text, in parallel, as `zpat check` does.

    `timeout` is in seconds for each item. One item never stops the others: its verdict is "invalid" or
    "unknown", and its `diagnostics` say why.

    >>> [(report.verdict, report.ranks) for report in check("xyx\nxx")]
    [('unavoidable', {'x': 1, 'y': 2}), ('avoidable', None)]
    """
    return list(itertools.starmap(Report, _native.check(text, timeout)))
