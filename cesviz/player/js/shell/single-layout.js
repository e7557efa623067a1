import { LineChart } from "../charts/line-chart.js";
import { ProfileChart } from "../charts/profile.js";
import { scatterCharts, TradeOffChart } from "../charts/scatter-charts.js";
import { progressCharts, seriesChart, shareChart } from "../charts/series.js";
import { DesignView } from "../designs/design-view.js";
import { Gauges } from "../designs/gauges.js";
import { chooser, make } from "../dom.js";
import { Inspector } from "../explain/inspector.js";
import { Changes } from "../scene.js";
import { CurveView } from "../stage/curve-view.js";
import { PlaneView } from "../stage/plane-view.js";
import { hasSpace, SpaceView } from "../stage/space-view.js";
import { TerrainView } from "../terrain/terrain-view.js";
import { Below } from "./below.js";

/**
 * @import { Chart } from "../charts/line-chart.js"
 * @import { Scene, View } from "../scene.js"
 * @import { Camera } from "../stage/camera.js"
 * @import { Playback } from "./playback.js"
 */

const CHARTS_BESIDE_STAGE = 3;

/** @param {Playback} playback @param {Camera} camera @param {(row: number) => void} pick @param {boolean} showsLine */
export function stageFor({ showsTerrain }, camera, pick, showsLine) {
  if (camera.problem.freeAxes.length === 1) return new CurveView(camera, pick);
  return showsTerrain ? new TerrainView(camera, pick) : new PlaneView(camera, pick, showsLine);
}

/** What the stage shows, where that needs saying: a sampled region, or a slice with the choosers of its variables. @param {Playback} playback */
export function sliceCaption(playback) {
  const [{ problem, samples }] = playback.runs;
  const { variables, freeAxes } = problem;
  if (samples) return make("div", { class: "cv-caption", "data-testid": "sampled" }, samples.caption);
  if (freeAxes.length <= 2) return null;
  const names = freeAxes.map((axis) => variables[axis].name);
  const choosers = ["Variable across", "Variable up"].map((name, side) =>
    chooser(name, names, freeAxes.indexOf(playback.axes[side]), (position) => {
      const axis = freeAxes[position];
      playback.axes = playback.axes.includes(axis)
        ? playback.axes.toReversed()
        : playback.axes.with(side, axis);
      choosers.forEach((element, at) => {
        element.selectedIndex = freeAxes.indexOf(playback.axes[at]);
      });
    }),
  );
  return make(
    "div",
    { class: "cv-slice" },
    make("div", { class: "cv-heading" }, make("strong", {}, "Slice along"), choosers[0], "and", choosers[1]),
    make("div", { class: "cv-caption" }, "Through the best point. Marks show true feasibility."),
  );
}

/** One run: its stage, with the charts or the inspector beside it and further charts below. */
export class SingleLayout {
  #arrangement = new Changes();
  #side = make("div", { class: "cv-side" });
  below = new Below();

  /** @param {Playback} playback @param {Camera} camera */
  constructor(playback, camera) {
    const { runs, extras } = playback;
    const [run] = runs;
    const variableCount = run.problem.freeAxes.length;
    /** @param {number} row */
    const pick = (row) => playback.pick(row);
    /** @param {Chart} chart @returns {View} */
    const growing = (chart) => {
      const view = new LineChart(chart, playback.timeline, (position) => playback.seek(position));
      return { element: view.element, draw: (scene) => view.draw(scene.look, [scene.frame]) };
    };
    const stage = stageFor(playback, camera, pick, true);
    const tradeOff = new TradeOffChart();
    const { spaces, others } = scatterCharts(run);
    const design = DesignView.of(run.problem);
    const space = hasSpace(run) && !playback.showsTerrain ? new SpaceView(camera, pick) : null;
    const gauges = variableCount > 3 && run.problem.constraints.length ? new Gauges(run) : null;
    const companion = design ?? (variableCount > 2 ? tradeOff : null);
    this.turning = space ?? (stage instanceof TerrainView ? stage : null);

    /** @type {View[]} */
    const own = [...spaces, ...run.series.map((series) => growing(seriesChart(run, series, extras)))];
    own.splice(1, 0, ...others);
    const lead = own.splice(0, CHARTS_BESIDE_STAGE - 1);
    const [progress, ...further] = progressCharts(runs, extras).map(growing);
    /** In order of importance. */
    this.charts = [
      ...lead,
      progress,
      growing(shareChart(runs, extras)),
      ...further,
      ...own,
      ...(companion === tradeOff ? [] : [tradeOff]),
    ];
    const profile = new ProfileChart();
    /** @type {View | null} */
    this.profile =
      variableCount > 1
        ? { element: profile.element, draw: (scene) => profile.draw(scene, stage.line) }
        : null;
    this.inspector = new Inspector(run, playback);
    /** @type {View[]} */
    this.stages = [stage, space, companion, gauges].filter((view) => view !== null);

    /** @param {...(Element | null | undefined)} parts */
    const column = (...parts) => make("div", { class: "cv-column" }, ...parts.map((part) => part ?? null));
    const slice = [sliceCaption(playback), stage.element];
    const stages = space
      ? [space.element, column(...slice, companion?.element)]
      : [column(...slice), companion && column(companion.element, gauges?.element)];
    const kind = space ? "space" : gauges ? "gauges" : companion ? "slice" : "plane";
    this.element = make(
      "div",
      { class: "cv-main", "data-kind": kind },
      make("div", { class: "cv-stages" }, ...stages),
      this.#side,
    );
  }

  /** @param {number} seconds @returns {boolean} whether that changed the picture */
  turn(seconds) {
    return this.turning?.turn(seconds) ?? false;
  }

  /** @param {Scene[]} scenes */
  draw([scene], withCharts = true) {
    const profile = scene.landscape && this.profile ? [this.profile] : [];
    const charts = [...profile, ...this.charts];
    const beside = scene.phase ? [this.inspector] : charts.splice(0, CHARTS_BESIDE_STAGE);
    if (this.#arrangement.since(...beside, ...charts)) {
      this.#side.replaceChildren(...beside.map(({ element }) => element));
      this.below.element.replaceChildren(...charts.map(({ element }) => element));
    }
    for (const view of [
      ...this.stages,
      ...(withCharts ? [...beside, ...(this.below.isInView ? charts : [])] : profile),
    ])
      view.draw(scene);
  }
}
