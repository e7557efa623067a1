import { isComputed } from "./data/goal.js";
import { make, setAttribute } from "./dom.js";
import { readLook } from "./draw/look.js";
import { Changes } from "./scene.js";
import { Capture, Film } from "./shell/capture.js";
import { Director } from "./shell/director.js";
import { fillsWindow, toggleFullScreen } from "./shell/full-screen.js";
import { listenToKeys } from "./shell/keyboard.js";
import { Legend } from "./shell/legend.js";
import { Playback } from "./shell/playback.js";
import { RaceLayout } from "./shell/race-layout.js";
import { SingleLayout } from "./shell/single-layout.js";
import { Toolbar } from "./shell/toolbar.js";
import { Transport } from "./shell/transport.js";
import { Aim } from "./stage/aim.js";

/**
 * @import { Extras } from "./data/extras.js"
 * @import { Playlist } from "./data/playlist.js"
 * @import { Run } from "./data/run.js"
 */

/**
 * @typedef {object} Listeners what the page around the player is told
 * @property {(isOn: boolean) => void} [presenter] the viewer enters or leaves the presenter view
 * @property {(generation: number | null) => void} [paused] the playhead rests in mid-run, or no longer does
 * @property {(point: number[]) => void} [start] the viewer has chosen where the search is to start
 */

/** @typedef {{toolbar: Toolbar, layout: SingleLayout | RaceLayout, legend: Legend, transport: Transport}} Parts */

const LONGEST_TICK_SECONDS = 0.1;
const SECONDS_TO_REST = 0.25;
const SECONDS_FOR_AN_ANSWER = 3;

/** Plays one run, or races several. */
export class Player {
  sharesCamera = false;
  #alive = new AbortController();
  #frameChanges = new Changes();
  #isStale = true;
  #lastTick = performance.now();
  #heldUntil = -Infinity;
  /** @type {Film | null} */
  #film = null;
  /** @type {Parts | null} */
  #parts = null;
  #rest = { changes: new Changes(), since: 0, told: /** @type {number | null} */ (null) };
  /** @type {Listeners} */
  listeners = {};

  /**
   * @param {HTMLElement} host @param {Playlist} playlist @param {"light" | "dark"} theme
   * @param {Player} [replaced] what was playing here, whose speed and background carry over
   */
  constructor(host, playlist, theme, replaced) {
    const { opening, extras, runs } = playlist;
    replaced?.destroy();
    this.playlist = playlist;
    this.runs = runs;
    this.root = make("div", {
      class: "cv-player",
      "data-testid": "player",
      "data-theme": theme,
      tabindex: "-1",
    });
    this.root.classList.toggle("cv-presenting", opening.presenter);
    host.replaceChildren(this.root);
    this.look = readLook(this.root);
    this.prefersStill = matchMedia("(prefers-reduced-motion: reduce)").matches;

    /** @type {Playback} */
    this.playback = new Playback(this.runs, extras);
    this.#take(extras);
    if (replaced) this.#carryOverFrom(replaced);
    if (opening.landscape && !this.playback.showsLandscape) this.toggleLandscape();
    if (opening.at !== null) this.playback.seek(opening.at);
    if ((opening.at === null || opening.plays) && !this.prefersStill) this.playback.play();
    if (opening.inside && this.runs.length === 1) this.playback.showPhase();
    this.director = new Director(this.playback, this.sharesCamera);
    if (opening.wholeBox) this.director.setMode("whole");
    this.#build();

    const { signal } = this.#alive;
    listenToKeys(this, signal);
    for (const name of ["click", "input", "change", "pointerup", "cesviz-redraw"])
      this.root.addEventListener(name, () => this.invalidate());
    window.addEventListener("resize", () => this.#restyle(), { signal });
    document.fonts.addEventListener("loadingdone", () => this.#restyle(), { signal });
    this.#tick(this.#lastTick);
  }

  destroy() {
    this.#film?.stop();
    this.#alive.abort();
  }

  invalidate() {
    this.#isStale = true;
  }

  /** Stand still for a while, leaving the processor to others. @param {number} seconds */
  hold(seconds) {
    this.#heldUntil = performance.now() + 1000 * seconds;
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    if (this.root.dataset.theme === theme) return;
    this.root.dataset.theme = theme;
    this.#restyle();
  }

  get isPresenting() {
    return this.root.classList.contains("cv-presenting");
  }

  get isRecording() {
    return this.#film?.isRolling ?? false;
  }

  togglePresenter() {
    const isOn = this.root.classList.toggle("cv-presenting");
    this.listeners.presenter?.(isOn);
    this.#restyle();
  }

  toggleFullScreen() {
    toggleFullScreen(this.root).then(() => this.#restyle());
  }

  /** Let the viewer choose where the search starts, or stop doing so. */
  toggleAim() {
    const { playback, director } = this;
    if (playback.aim) {
      playback.aim = null;
      director.setMode("follow");
      return;
    }
    playback.pause();
    playback.leaveInside();
    if (playback.showsTerrain) this.toggleTerrain();
    if (director.mode === "follow") director.setMode("whole");
    const [camera] = director.cameras;
    const [{ best, run }] = playback.frames;
    // Off the stage, the variables keep the values that the slice goes through.
    const middle = best.x.map((x, axis) =>
      playback.axes.includes(axis) ? (run.start?.[axis] ?? camera.target[axis].centre) : x,
    );
    playback.aim = new Aim(camera, middle, (point) => {
      this.toggleAim();
      this.listeners.start?.(point);
    });
    /** @type {HTMLElement | null} */ (
      this.root.querySelector("[data-view=plane], [data-view=curve]")
    )?.focus({
      preventScroll: true,
    });
  }

  /** Take new extras for the same runs, which play on. @param {Playlist} playlist */
  update(playlist) {
    const { extras } = playlist;
    // A recalled run is ahead of the page's address until the server sends it too.
    if (playlist.isRecalled) this.hold(0);
    else if (this.playlist.isRecalled) this.#heldUntil = -Infinity;
    this.playlist = playlist;
    if (extras.key === this.playback.extras.key) return;
    this.#take(extras);
    this.#rebuildPictures();
  }

  toggleTerrain() {
    this.playback.showsTerrain = !this.playback.showsTerrain;
    this.#rebuildPictures();
  }

  toggleLandscape() {
    this.playback.showsLandscape =
      !this.playback.showsLandscape && this.playback.runs.some((run) => run.hasPenalty);
  }

  toggleSharedCamera() {
    this.sharesCamera = !this.sharesCamera;
    this.director = new Director(this.playback, this.sharesCamera);
    this.#build();
  }

  showAll() {
    this.#switchTo(this.runs, this.playback.frames[0].evaluations);
  }

  savePicture() {
    this.#capture(Math.max(2, devicePixelRatio)).savePicture(
      `${this.#fileName}-generation-${this.playback.frames[0].generation}`,
    );
  }

  /** Plays the run from its start at the chosen speed, and saves the film when it stops. */
  saveVideo() {
    if (this.isRecording) return;
    this.playback.restart();
    this.#film = new Film(this.#capture(1), this.#fileName);
  }

  get #fileName() {
    const { runs } = this.playback;
    return [...runs.map((run) => run.algorithm.id), runs[0].problem.id, "seed", runs[0].seed].join("-");
  }

  /** @param {number} density */
  #capture(density) {
    const parts = /** @type {HTMLElement[]} */ (
      Array.from(this.root.querySelectorAll(".cv-screen > :not(.cv-transport)"))
    );
    return new Capture(parts, this.look.paper, density);
  }

  /** @param {Run[]} runs @param {number} position */
  #switchTo(runs, position) {
    const { speed, axes, showsLandscape, showsTerrain, extras } = this.playback;
    this.playback = Object.assign(new Playback(runs, extras), {
      speed,
      axes,
      showsTerrain,
      showsLandscape: showsLandscape && runs.some((run) => run.hasPenalty),
    });
    this.playback.seek(position);
    this.director = new Director(this.playback, this.sharesCamera);
    this.#build();
  }

  /** @param {Player} replaced */
  #carryOverFrom(replaced) {
    const { speed, showsLandscape, showsTerrain } = replaced.playback;
    Object.assign(this.playback, { speed, showsTerrain });
    if (showsLandscape) this.toggleLandscape();
    if (fillsWindow(replaced.root)) this.root.classList.add("cv-filling");
    this.#rest.told = replaced.#rest.told;
  }

  /** @param {Extras} extras */
  #take(extras) {
    this.playback.extras = extras;
    this.runs.forEach(({ problem, outcome }, at) => {
      problem.bestKnown ??= extras.reference;
      outcome.headline = extras.headlines[at] ?? outcome.headline;
    });
    const { problem } = this.runs[0];
    Object.assign(this.root.dataset, {
      reference: isComputed(problem) ? "computed" : problem.bestKnown ? "stated" : "none",
      earlier: extras.earlier !== null,
      luck: extras.luck !== null,
    });
  }

  #newLayout() {
    const { playback, director } = this;
    /** @param {number} run @param {number} [row] */
    const open = (run, row) => {
      this.#switchTo([this.runs[run]], playback.frames[run].generation);
      if (row !== undefined) this.playback.pick(row);
    };
    return playback.runs.length > 1
      ? new RaceLayout(playback, director.cameras, open)
      : new SingleLayout(playback, director.cameras[0]);
  }

  /** The controls stay, as one of them may be in the viewer's hand. */
  #rebuildPictures() {
    if (!this.#parts) return;
    const { layout, legend } = this.#parts;
    Object.assign(this.#parts, { layout: this.#newLayout(), legend: new Legend(this.playback) });
    const hadFocus = layout.element.contains(document.activeElement);
    layout.element.replaceWith(this.#parts.layout.element);
    layout.below.element.replaceWith(this.#parts.layout.below.element);
    legend.element.replaceWith(this.#parts.legend.element);
    if (hadFocus) this.root.focus({ preventScroll: true });
    this.#restyle();
  }

  #build() {
    const { playback, root } = this;
    const hadFocus = root.contains(document.activeElement);
    const layout = this.#newLayout();
    const toolbar = new Toolbar(this, playback);
    const legend = new Legend(playback);
    const transport = new Transport(this, playback);
    root.replaceChildren(
      make("div", { class: "cv-screen" }, toolbar.element, layout.element, legend.element, transport.element),
      layout.below.element,
    );
    if (hadFocus) root.focus({ preventScroll: true });
    this.#parts = { toolbar, layout, legend, transport };
    this.invalidate();
  }

  #restyle() {
    this.look = readLook(this.root);
    this.invalidate();
  }

  /** @param {number} now */
  #tick(now) {
    if (this.#alive.signal.aborted || !this.#parts) return;
    requestAnimationFrame((next) => this.#tick(next));
    if (!this.root.isConnected || now < this.#heldUntil) return;
    const seconds = Math.min(LONGEST_TICK_SECONDS, Math.max(0, now - this.#lastTick) / 1000);
    this.#lastTick = now;
    const { playback, director } = this;
    const hasTurned = playback.isPlaying && !this.prefersStill && this.#parts.layout.turn(seconds);
    playback.advance(seconds);
    if (this.prefersStill) playback.phaseProgress = 1;
    const hasChanged =
      this.#frameChanges.since(
        ...playback.frames,
        playback.phaseProgress,
        playback.isPlaying,
        this.isRecording,
      ) || this.#isStale;
    if (hasChanged || hasTurned || director.isMoving)
      this.#draw(this.#parts, this.prefersStill ? Infinity : seconds, hasChanged);
    if (this.isRecording) this.#film?.shoot(seconds, playback.isPlaying);
    this.#tellOfRest(now);
  }

  /** Each telling reruns the page, so a playhead that is being stepped or dragged waits. @param {number} now */
  #tellOfRest(now) {
    const rest = this.#rest;
    const generation = this.runs.length === 1 ? this.playback.pausedAt : null;
    if (rest.changes.since(generation)) rest.since = now;
    if (generation === rest.told || now - rest.since < 1000 * SECONDS_TO_REST) return;
    // Until a changed setting has reached the address, a rerun would bring back the old one.
    if (now < this.#heldUntil + 1000 * SECONDS_FOR_AN_ANSWER) return;
    rest.told = generation;
    this.listeners.paused?.(generation);
  }

  /**
   * @param {Parts} parts
   * @param {number} seconds @param {boolean} everything false when only the cameras have moved
   */
  #draw({ toolbar, layout, legend, transport }, seconds, everything) {
    const { playback, director, look, root } = this;
    this.#isStale = false;
    if (everything) {
      toolbar.draw();
      transport.draw();
      legend.draw(look, playback);
    }
    layout.draw(director.scenes(look, seconds), everything);
    const [frame] = playback.frames;
    setAttribute(root, "data-generation", frame.generation);
    setAttribute(root, "data-evaluations", frame.evaluations);
    setAttribute(root, "data-aiming", playback.aim !== null);
    setAttribute(root, "data-phase", playback.phase ?? "");
    setAttribute(root, "data-camera", director.isMoving ? "moving" : "still");
    setAttribute(root, "data-zoom", director.cameras[0].zoom(playback.axes).toPrecision(3));
    setAttribute(root, "data-seed", frame.run.seed);
  }
}
