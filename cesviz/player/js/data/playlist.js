import { Extras } from "./extras.js";
import { unpack } from "./payload.js";
import { Run } from "./run.js";

/** @import { PlaylistHeader } from "./header.js" */

/**
 * Reads what `cesviz.player.playlist` made.
 * @param {Uint8Array} bytes @param {{key: string, runs: Run[]}} [playing] whose runs need not be read again
 */
export async function readPlaylist(bytes, playing) {
  const { header, arrays } = unpack(bytes);
  const { key, labels, opening, position, extras } = /** @type {PlaylistHeader} */ (header);
  const runs =
    playing?.key === key
      ? playing.runs
      : Promise.all(
          labels.map((label, at) => Run.read(/** @type {Uint8Array} */ (arrays[`run${at}`]), label)),
        );
  return {
    key,
    opening,
    position,
    size: bytes.length,
    isRecalled: false,
    extras: await Extras.read(extras, arrays),
    runs: await runs,
  };
}

/** @typedef {Awaited<ReturnType<typeof readPlaylist>>} Playlist */
