import { themeAround } from "./draw/look.js";
import { play, playAtOnce, playing, remove } from "./hosts.js";
import { recall, remember } from "./recall.js";

/** @import { Listeners, Player } from "./player.js" */

const SECONDS_FOR_A_NEW_RUN = 0.5;
const SECONDS_FOR_A_NEW_PAGE = 3;
const OTHER_PAGES =
  ":is([data-testid=stTopNavLink], [data-testid=stSidebarNavLink]):not([aria-current=page])";

const SLIDERS = "[data-testid=stSidebar] input[type=range]";

// A changed setting is about to replace the run, and the new one comes sooner if the old one is not being drawn.
for (const name of ["pointerup", "keyup"]) {
  addEventListener(
    name,
    ({ target }) => {
      const isOnSetting =
        target instanceof Element && target.closest("[data-testid=stSidebar], [role=listbox]");
      for (const [host, player] of playing) {
        if (isOnSetting) player.hold(SECONDS_FOR_A_NEW_RUN);
        playRecalled(host, player);
      }
    },
    { capture: true },
  );
}

// Telling of a pause reruns this page, which would cancel a move to another.
addEventListener(
  "click",
  ({ target }) => {
    if (!(target instanceof Element && target.closest(OTHER_PAGES))) return;
    for (const player of playing.values()) player.hold(SECONDS_FOR_A_NEW_PAGE);
  },
  { capture: true },
);

/** If the sliders now stand at a run seen before, play it. @param {HTMLElement} host @param {Player} player */
function playRecalled(host, { playlist, playback, listeners }) {
  // After a pause the change may hold from there on, which makes another run.
  if (playback.pausedAt !== null) return;
  const sliders = Array.from(document.querySelectorAll(SLIDERS), (slider) => slider.ariaValueText);
  const known = recall(playlist, sliders);
  if (known) playAtOnce(host, known, themeAround(host)).listeners = listeners;
}

/**
 * Play inside the dashboard, which calls this again whenever it reruns or changes theme.
 * @param {HTMLElement} host @param {Uint8Array} bytes @param {Listeners} [listeners]
 */
export async function show(host, bytes, listeners = {}) {
  const player = await play(host, bytes, () => themeAround(host));
  if (!player) return;
  player.listeners = listeners;
  remember(player.playlist);
}

/**
 * Streamlit also cleans up after a call that a newer one has overtaken, whose player must stay.
 * @param {HTMLElement} host
 */
export function hide(host) {
  if (!host.isConnected) remove(host);
}
