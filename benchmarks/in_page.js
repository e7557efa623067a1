/** Stopwatches that run inside the page, so that driving the browser adds nothing to the times. */

const nextFrame = () => new Promise(requestAnimationFrame);
const player = () => /** @type {HTMLElement | null} */ (document.querySelector("[data-testid=player]"));

Object.assign(globalThis, {
  /** Counts only the frames in which the camera is as asked. @param {string} camera @param {number} seconds */
  async framesASecond(camera, seconds) {
    const started = await nextFrame();
    let [last, frames, milliseconds] = [started, 0, 0];
    while (last - started < 1000 * seconds && document.querySelector("[aria-label=Pause]")) {
      const now = await nextFrame();
      if (player()?.dataset.camera === camera)
        [frames, milliseconds] = [frames + 1, milliseconds + now - last];
      last = now;
    }
    return (1000 * frames) / milliseconds;
  },

  /** From the next event of this kind until a new run has been painted. @param {string} kind */
  startStopwatch(kind) {
    const old = player();
    const pressed = new Promise((resolve) =>
      addEventListener(kind, (event) => resolve(event.timeStamp), { once: true, capture: true }),
    );
    const stopwatch = pressed.then(async (started) => {
      do await nextFrame();
      while (player() === old || !player()?.dataset.seed);
      await nextFrame();
      return (performance.now() - started) / 1000;
    });
    Object.assign(globalThis, { stopwatch });
  },
});
