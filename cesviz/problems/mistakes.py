"""Errors that know where in a problem's text the mistake stands."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from cesviz.errors import InputError, quote

Span = tuple[int, int]

_CHARACTERS_BEFORE_MISTAKE = 30
_ENDLESS_WORD = re.compile(r"(\w{64})\w+")


class ProblemError(InputError):
    """A mistake in a problem: `text[span[0]:span[1]]`, on `line` (from 1) of `field`.

    `field` is a field of `Draft`, or "file" for the file as a whole. In a file, `line` counts the entries of
    the field. `cause` is the message without the place.
    """

    def __init__(
        self,
        cause: str,
        span: Span | None = None,
        field: str = "file",
        line: int | None = None,
        text: str = "",
    ) -> None:
        cause = _ENDLESS_WORD.sub(r"\1…", cause)
        super().__init__(cause, span, field, line, text)
        self.cause = cause
        self.span = span or (0, len(text))
        self.field = field
        self.line = line
        self.text = text

    def __str__(self) -> str:
        start = max(0, self.span[0] - _CHARACTERS_BEFORE_MISTAKE)
        excerpt = ("…" if start else "") + " ".join(self.text[start:].split())
        if not excerpt and (self.line is None or self.field == "file"):
            return self.cause
        numbered = self.line is not None and self.field not in ("objective", "best_known")
        line = f", line {self.line}" if numbered else ""
        quoted = f", {quote(excerpt)}" if excerpt else ""
        return f"In the {self.field.replace('_', ' ')}{line}{quoted}: {self.cause}"


@dataclass(frozen=True)
class Line:
    """A piece of a problem as it was typed. Its formula begins at `start`."""

    field: str
    number: int
    text: str
    start: int = 0

    @property
    def formula(self) -> str:
        return " ".join(self.text[self.start :].split())

    def error(self, cause: str, span: Span | None = None) -> ProblemError:
        return ProblemError(cause, span, self.field, self.number, self.text)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Place on this line any mistake that is found inside the block."""
        try:
            yield
        except ProblemError as error:
            span = None if error.span == (0, 0) else error.span
            raise type(error)(error.cause, span, self.field, self.number, self.text) from None
