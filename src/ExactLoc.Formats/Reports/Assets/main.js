import { listen } from "./gestures.js";
import { mapPicture } from "./map.js";
import { addLimits, listPieces, markRow, showPlace } from "./panels.js";
import { byId, criteria, scene } from "./scene.js";
import { isOpen, leastBy, middleOf, remembered, shadeOf, shapesWithin, toward, wholeShapes } from "./shapes.js";
import { parallelPicture, plotPicture } from "./tradeoff.js";
import { View } from "./view.js";

/** @import { Chooser } from "./gestures.js" */
/** @import { Limit, Mix, Shape } from "./shapes.js" */

const stopsOnWholeRange = 30;

/** @param {Mix} first @param {Mix} second */
function gapBetween(first, second) {
  return Math.max(...first.shortfalls.map((shortfall, q) => Math.abs(shortfall - second.shortfalls[q])));
}

/**
 * The places that the arrow keys visit: the corners, and some between those of a long segment.
 * @param {Shape} shape
 * @returns {Mix[]}
 */
function stopsOf(shape) {
  const corners = [...shape].sort((a, b) => shadeOf(a) - shadeOf(b));
  if (corners.length !== 2) return corners.length === 1 ? corners : [middleOf(corners), ...corners];
  const steps = Math.max(Math.ceil(stopsOnWholeRange * gapBetween(corners[0], corners[1])), corners.every(isOpen) ? 2 : 1);
  return Array.from({ length: steps + 1 }, (_, step) => toward(corners[0], corners[1], step / steps));
}

/** Keeps the views and the panels on the same place and the same limits. @implements {Chooser} */
class Page {
  /** @type {Limit[]} */
  limits = [];
  /** @type {Mix[]} */
  stops = [];
  /** @type {Mix | undefined} */
  chosen;
  stopsOf = remembered(stopsOf);
  views = [new View(byId("map"), mapPicture())];

  constructor() {
    if (criteria.length > 1 && wholeShapes.length > 0)
      this.views.push(new View(byId("tradeoff"), scene.plot ? plotPicture(scene.plot) : parallelPicture()));
    for (const view of this.views) listen(view, this);
  }

  /** @param {Limit[]} limits */
  narrow(limits) {
    const shapes = limits.length > 0 ? shapesWithin(limits) : wholeShapes;
    this.limits = limits;
    this.stops = shapes.flatMap(this.stopsOf);
    for (const view of this.views) {
      view.picture.show(shapes);
      view.repaint();
    }
    listPieces(shapes, this);

    // A choice that the limits rule out moves to the nearest place that they allow. The first is the most even compromise.
    const [before, included] = [this.chosen, this.stops.filter((stop) => !isOpen(stop))];
    if (!before || limits.some((limit) => before.shortfalls[limit.criterion] > limit.shortfall)) {
      /** @param {Mix} stop */
      const measure = (stop) => (before ? gapBetween(stop, before) : Math.max(...stop.shortfalls));
      this.chosen = included.length > 0 ? leastBy(included, measure) : undefined;
    }
    this.point(undefined);
  }

  /** @param {Mix | undefined} pointed */
  point(pointed) {
    const mix = pointed ?? this.chosen;
    for (const view of this.views) view.mark(mix ? view.picture.locate(mix) : []);
    showPlace(mix, this.limits);
    markRow(mix);
  }

  /** @param {Mix} mix */
  choose(mix) {
    this.chosen = mix;
    this.point(undefined);
    for (const view of this.views) view.reveal();
  }

  /** @param {number} steps */
  step(steps) {
    const { chosen, stops } = this;
    if (!chosen || stops.length === 0) return;
    /** @param {Mix} stop */
    const gap = (stop) => gapBetween(stop, chosen) + Number(stop.part !== chosen.part);
    const near = stops.includes(chosen) ? chosen : leastBy(stops, gap);
    this.choose(stops[Math.min(Math.max(stops.indexOf(near) + steps, 0), stops.length - 1)]);
  }
}

const page = new Page();
if (wholeShapes.length > 0) {
  addLimits((limits) => page.narrow(limits));
  page.narrow([]);
}
