import { Changes } from "../scene.js";
import { Camera } from "../stage/camera.js";
import { pointsOfInterest, shotOf } from "../stage/framing.js";
import { lowestPoint } from "../stage/lowest.js";
import { hasSpace } from "../stage/space-view.js";

/**
 * @import { Frame } from "../data/frame.js"
 * @import { Look } from "../draw/look.js"
 * @import { Landscape, Scene } from "../scene.js"
 * @import { Playback } from "./playback.js"
 */

/** In fast play F changes with every frame, and finding its lowest point would take a third of each. */
const SECONDS_BETWEEN_SEARCHES = 0.15;

/** Turns the playhead into a scene for each run, and points the cameras. */
export class Director {
  #changes = new Changes();
  #hasFramed = false;

  /** @param {Playback} playback @param {boolean} sharesCamera */
  constructor(playback, sharesCamera) {
    this.playback = playback;
    const shared = new Camera(playback.runs[0].problem);
    this.cameras = playback.runs.map((run) => (sharesCamera ? shared : new Camera(run.problem)));
    this.landscapes = playback.runs.map(() => ({
      changes: new Changes(),
      searchedAt: -Infinity,
      last: /** @type {Landscape | null} */ (null),
    }));
  }

  get isMoving() {
    return this.cameras.some((camera) => camera.isMoving);
  }

  get mode() {
    return this.cameras.find(({ mode }) => mode !== "follow")?.mode ?? "follow";
  }

  /** @param {"follow" | "whole"} mode */
  setMode(mode) {
    for (const camera of this.cameras) camera.setMode(mode);
  }

  /** @param {number} factor */
  zoom(factor) {
    for (const camera of new Set(this.cameras)) camera.magnify(this.#axesInView, factor);
  }

  get #axesInView() {
    const { runs, axes, showsTerrain } = this.playback;
    return hasSpace(runs[0]) && !showsTerrain ? runs[0].problem.freeAxes : axes;
  }

  /** @param {Look} look @param {number} seconds since the last time @returns {Scene[]} */
  scenes(look, seconds) {
    const { frames, axes, phase, phaseProgress, picked, isPlaying, extras, aim } = this.playback;
    const scenes = frames.map((frame, at) => {
      const landscape = this.#landscape(frame, at);
      return { look, frame, axes, phase, phaseProgress, picked, isPlaying, landscape, extras, aim };
    });
    const { showsLandscape, trialWeight } = this.playback;
    if (
      this.#changes.since(
        ...frames,
        axes,
        this.#axesInView,
        !phase,
        picked,
        showsLandscape,
        trialWeight,
        isPlaying,
        extras,
        this.mode,
      )
    )
      this.#aim(scenes);
    for (const camera of new Set(this.cameras)) camera.advance(this.#hasFramed ? seconds : Infinity);
    this.#hasFramed = true;
    return scenes;
  }

  /** @param {Scene[]} scenes */
  #aim(scenes) {
    const { timeline, position, isPlaying, runs } = this.playback;
    const { problem } = runs[0];
    const axes = this.#axesInView;
    for (const camera of new Set(this.cameras)) {
      if (camera.mode !== "follow") continue;
      const watched = scenes.filter((_, at) => this.cameras[at] === camera);
      const points = watched.flatMap((scene) =>
        pointsOfInterest({ ...scene, axes }, timeline.framesNear(scene.frame.run, position, isPlaying)),
      );
      camera.follow(shotOf(problem, axes, points), !isPlaying && this.playback.trialWeight === null);
    }
  }

  /** @param {Frame} frame @param {number} at */
  #landscape(frame, at) {
    const { showsLandscape, trialWeight, picked, axes, isPlaying } = this.playback;
    const used = showsLandscape && frame.penaltyOf(picked < 0 ? frame.leader : picked);
    if (!used) return null;
    const landscape = this.landscapes[at];
    if (landscape.changes.since(used, trialWeight, axes, isPlaying)) {
      const penalty =
        trialWeight === null ? used : { ...used, weights: Array.from(used.weights, () => trialWeight) };
      const isRecent = performance.now() - landscape.searchedAt < 1000 * SECONDS_BETWEEN_SEARCHES;
      const kept = isPlaying && isRecent ? landscape.last?.lowest : null;
      if (!kept) landscape.searchedAt = performance.now();
      landscape.last = { penalty, lowest: kept ?? lowestPoint(frame, penalty, axes) };
    }
    return landscape.last;
  }
}
