import { scene } from "./scene.js";
import { distance, dotBetween } from "./view.js";

/** @import { Dot } from "./scene.js" */
/** @import { Mix } from "./shapes.js" */
/** @import { View } from "./view.js" */

/**
 * @typedef {object} Chooser
 * @property {(mix: Mix | undefined) => void} point Shows a place for the moment, or with none the chosen one again.
 * @property {(mix: Mix) => void} choose
 * @property {(steps: number) => void} step Chooses a place farther along the answer.
 */

const [zoomStep, panStep, clickSlack] = [1.6, 60, 5];

/** @type {Record<string, number | undefined>} */
const stepsByKey = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: 1e9, Home: -1e9 };

/** @type {Record<string, Dot | undefined>} */
const headingByKey = { ArrowRight: [1, 0], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowUp: [0, -1] };

/**
 * Lets the mouse, fingers, keys and buttons work a view.
 * @param {View} view
 * @param {Chooser} chooser
 */
export function listen(view, chooser) {
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    "+": () => view.zoom(zoomStep),
    "=": () => view.zoom(zoomStep),
    "-": () => view.zoom(1 / zoomStep),
    0: () => view.moveTo(view.picture.kind === "map" ? scene.map.whole : view.picture.home),
    a: () => view.moveTo(view.picture.kind === "map" ? scene.map.found : view.picture.home),
  };
  for (const button of view.element.closest("section")?.querySelectorAll("button") ?? [])
    button.addEventListener("click", () => actions[button.value]?.());
  view.element.addEventListener("keydown", (event) => {
    const [heading, steps, action] = [headingByKey[event.key], stepsByKey[event.key], actions[event.key]];
    const [x, y] = view.middle;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (heading && event.shiftKey) view.drag([x + panStep * heading[0], y + panStep * heading[1]], [x, y]);
    else if (steps) chooser.step(steps);
    else if (action) action();
    else return;
    event.preventDefault();
  });
  listenToPointers(view, chooser);
}

/** @param {View} view @param {Chooser} chooser */
function listenToPointers(view, chooser) {
  const { element } = view;
  /** @type {Map<number, Dot>} */
  const held = new Map();
  let travelled = 0;

  /** @param {MouseEvent} event @returns {Dot} */
  const pixelOf = (event) => {
    const box = element.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  /** @param {Dot} pixel */
  const pick = (pixel) => (view.sees([pixel]) ? view.picture.pick(view, pixel) : undefined);

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    travelled = held.size === 0 ? 0 : Infinity;
    held.set(event.pointerId, pixelOf(event));
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    const [before, now] = [held.get(event.pointerId), pixelOf(event)];
    if (!before) return chooser.point(pick(now));
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    held.set(event.pointerId, now);
    travelled += distance(before, now);
    if (other) {
      const spread = Math.max(distance(now, other), 1) / Math.max(distance(before, other), 1);
      view.drag(dotBetween(before, other, 0.5), dotBetween(now, other, 0.5), spread);
    } else if (travelled > clickSlack) {
      view.drag(before, now);
    }
  });
  element.addEventListener("pointerup", (event) => {
    const mix = held.delete(event.pointerId) && travelled <= clickSlack && pick(pixelOf(event));
    if (mix) chooser.choose(mix);
  });
  element.addEventListener("pointercancel", (event) => held.delete(event.pointerId));
  element.addEventListener("pointerleave", () => chooser.point(undefined));
  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      view.drag(pixelOf(event), pixelOf(event), zoomStep ** (-pixels / (event.ctrlKey ? 40 : 200)));
    },
    { passive: false },
  );
}
