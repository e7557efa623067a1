/** Runs that this tab has played, so that a slider moved back to one need not wait for the server. */

import { EarlierRun } from "./data/extras.js";

/** @import { Playlist } from "./data/playlist.js" */

const MOST_PACKED_BYTES = 10 * 2 ** 20;

/** The latest comes last. @type {Map<string, Playlist>} */
const seen = new Map();

/** @param {string} rest @param {readonly (string | null)[]} sliders */
const keyOf = (rest, sliders) => JSON.stringify([rest, sliders]);

/** @param {Playlist} playlist */
export function remember(playlist) {
  if (!playlist.position) return;
  const key = keyOf(playlist.position.rest, playlist.position.sliders);
  seen.delete(key);
  let bytes = playlist.size;
  for (const [older, { size }] of [...seen].reverse()) {
    bytes += size;
    if (bytes > MOST_PACKED_BYTES) seen.delete(older);
  }
  seen.set(key, playlist);
}

/**
 * What the server is about to send, but for its sentence.
 * @param {Playlist} playing @param {(string | null)[]} sliders what they show now
 * @returns {Playlist | null} null if they have not moved, or that run is not known here
 */
export function recall({ key, position, runs }, sliders) {
  const known = position && seen.get(keyOf(position.rest, sliders));
  if (!known || known.key === key) return null;
  // The server may have skipped the moves since its last answer, and then sends nothing new.
  if (known === [...seen.values()].at(-1)) return { ...known, isRecalled: true };
  const { greyLabel } = position;
  const earlier = greyLabel === null ? known.extras.earlier : new EarlierRun(greyLabel, runs[0].arrays);
  return {
    ...known,
    isRecalled: true,
    extras: { ...known.extras, key: "", sentence: "", luck: null, earlier },
  };
}
