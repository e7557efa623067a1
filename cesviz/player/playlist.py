"""What one player is given: its runs, how to open, and what to show beside them."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace

from cesviz.player.extras import Extras, packed_extras
from cesviz.player.header import OpeningHeader, PlaylistHeader, PositionHeader
from cesviz.player.packing import as_array, pack


@dataclass(frozen=True)
class Opening:
    at: int | None = None
    """Paused at this generation, or at this many evaluations when there are several runs."""
    presenter: bool = False
    landscape: bool = False
    """The penalised F in place of f."""
    inside: bool = False
    """Paused inside the generation, beside the pseudo-code."""
    whole_box: bool = False
    plays: bool = False
    """Playing on from `at`, and not paused there."""


def playlist(
    runs: Sequence[tuple[str, bytes]],
    opening: Opening,
    extras: Extras | None = None,
    position: PositionHeader | None = None,
) -> bytes:
    """Join runs, each a label and what `run_data` made of it."""
    labels, contents = [label for label, _ in runs], [data for _, data in runs]
    extras_header, arrays = packed_extras(extras or Extras(), contents)
    header = PlaylistHeader(
        # Going into the presenter view must not start the player afresh.
        key=repr((labels, list(map(zlib.crc32, contents)), replace(opening, presenter=False))),
        labels=labels,
        opening=OpeningHeader(
            at=opening.at,
            plays=opening.plays,
            presenter=opening.presenter,
            landscape=opening.landscape,
            inside=opening.inside,
            wholeBox=opening.whole_box,
        ),
        position=position,
        extras=extras_header,
    )
    arrays |= {f"run{at}": as_array(data) for at, data in enumerate(contents)}
    return pack(header, arrays)
