/** The players on a page, by the element that each stands in. */

import { readPlaylist } from "./data/playlist.js";
import { Player } from "./player.js";

/** @import { Playlist } from "./data/playlist.js" */

/** @type {Map<HTMLElement, Player>} */
export const playing = new Map();
/** @type {Map<HTMLElement, Uint8Array | Playlist>} */
const wanted = new Map();

/**
 * Play these runs there, or only take their extras if they are playing already.
 * @param {HTMLElement} host @param {Uint8Array} bytes @param {() => "light" | "dark"} theme
 * @returns {Promise<Player | null>} null if something else has been asked for in the meantime
 */
export async function play(host, bytes, theme) {
  wanted.set(host, bytes);
  const playlist = await readPlaylist(bytes, playing.get(host)?.playlist);
  return wanted.get(host) === bytes ? playAtOnce(host, playlist, theme()) : null;
}

/** @param {HTMLElement} host @param {Playlist} playlist @param {"light" | "dark"} theme */
export function playAtOnce(host, playlist, theme) {
  wanted.set(host, playlist);
  let player = playing.get(host);
  if (player?.playlist.key !== playlist.key) {
    player = new Player(host, playlist, theme, player);
    playing.set(host, player);
  }
  player.update(playlist);
  player.setTheme(theme);
  return player;
}

/** @param {HTMLElement} host */
export function remove(host) {
  playing.get(host)?.destroy();
  playing.delete(host);
  wanted.delete(host);
}
