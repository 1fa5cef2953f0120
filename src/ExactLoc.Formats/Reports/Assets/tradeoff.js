import { bandOf, hullMark, paintFaded, paintMarks, pickMark, reach, snap } from "./marks.js";
import { criteria, scene } from "./scene.js";
import { between, isOpen, leastBy, middleOf, remembered, shadeOf, standIns, toward, wholeShapes } from "./shapes.js";
import { addLine, addRing, font } from "./view.js";

/** @import { Box, Dot } from "./scene.js" */
/** @import { Mix } from "./shapes.js" */
/** @import { Picture, View } from "./view.js" */

/**
 * Two criteria, one across and one up.
 * @param {Box} home
 * @returns {Picture}
 */
export function plotPicture(home) {
  /** @param {Mix} mix @returns {Dot} */
  const dotOf = (mix) => [mix.shortfalls[0], mix.shortfalls[1]];
  const markOf = remembered((shape) => hullMark(shape, dotOf));
  const whole = wholeShapes.map(markOf);
  let marks = whole;
  return {
    kind: "plot",
    home,
    axes: criteria.map((criterion) => ({ scale: criterion.shortfall, name: criterion.label })),
    show(shapes) {
      marks = shapes === wholeShapes ? whole : shapes.map(markOf);
    },
    paint: (view) =>
      view.clipped(() => {
        if (marks !== whole) paintFaded(view, whole);
        paintMarks(view, marks);
      }),
    pick: (view, pixel) => pickMark(view, marks, pixel),
    locate: (mix) => [dotOf(mix)],
  };
}

/** An upright axis for each criterion, with its best at the top. @returns {Picture} */
export function parallelPicture() {
  const viewed = remembered((shape) => standIns(shape, (mix) => mix.shortfalls));
  const whole = wholeShapes.map(viewed);
  let shapes = whole;
  return {
    kind: "parallel",
    home: [-0.45, 1.03, criteria.length - 0.55, -0.03],
    axes: [],
    show(left) {
      shapes = left === wholeShapes ? whole : left.map(viewed);
    },
    paint(view) {
      view.clipped(() => {
        if (shapes !== whole) view.stroke(linesOf(view, whole.flat()), scene.colours.grid, 1);
        paintVeils(view, shapes);
        paintCourses(view, shapes.flat());
      });
      paintParallelAxes(view);
    },
    pick: (view, pixel) => pickCourse(view, shapes, pixel),
    locate: parallelDots,
  };
}

/** @param {Mix} mix @returns {Dot[]} */
function parallelDots(mix) {
  return mix.shortfalls.map((shortfall, q) => [q, shortfall]);
}

/**
 * The height of a point's line, anywhere from the first axis to the last.
 * @param {Mix} mix
 * @param {number} x
 */
function heightAt({ shortfalls }, x) {
  const gap = Math.min(Math.floor(x), shortfalls.length - 2);
  return between(shortfalls[gap], shortfalls[gap + 1], x - gap);
}

/**
 * One line for all the points that fall on the same pixels.
 * @param {View} view
 * @param {Mix[]} mixes
 */
function linesOf(view, mixes) {
  const lines = mixes.map((mix) => parallelDots(mix).map(view.pixel));
  const distinct = new Map(lines.map((line) => [line.map(([, y]) => Math.round(y / 2)).join(), line]));
  return [...distinct.values()].reduce(addLine, new Path2D());
}

/**
 * What lies between the corners of a large shape.
 * @param {View} view
 * @param {Mix[][]} shapes
 */
function paintVeils(view, shapes) {
  const places = Array.from({ length: 6 * (criteria.length - 1) + 1 }, (_, step) => step / 6);
  const least = (shapes.length > 400 ? 30 : 6) * Math.abs((view.window[3] - view.window[1]) / (view.frame[3] - view.frame[1]));
  for (const shape of shapes) {
    const first = shape[0].shortfalls;
    if (shape.every((mix) => mix.shortfalls.every((shortfall, q) => Math.abs(shortfall - first[q]) < least))) continue;
    const [upper, lower] = [Math.min, Math.max].map((pick) =>
      places.map((x) => view.pixel([x, pick(...shape.map((mix) => heightAt(mix, x)))])));
    const colour = scene.ramp[bandOf(shadeOf(middleOf(shape)))];
    view.fill(addRing(new Path2D(), [...upper, ...lower.reverse()]), colour, shapes.length > 40 ? 0.03 : 0.1);
  }
}

/** @param {View} view @param {Mix[]} corners */
function paintCourses(view, corners) {
  const [width, opacity] = corners.length <= 60 ? [2, 0.9] : corners.length <= 600 ? [1, 0.7] : [0.7, 0.45];
  const bands = scene.ramp.map(() => /** @type {Mix[]} */ ([]));
  for (const corner of corners) bands[bandOf(shadeOf(corner))].push(corner);
  for (const [band, colour] of [...scene.ramp.entries()].reverse()) {
    view.stroke(linesOf(view, bands[band].filter((corner) => !isOpen(corner))), colour, width, [], opacity);
    view.stroke(linesOf(view, bands[band].filter(isOpen)), colour, width, corners.length <= 600 ? [3, 5] : [], opacity);
  }
}

/** @param {View} view */
function paintParallelAxes(view) {
  const [, bottom, , top] = view.frame;
  const room = view.pixel([0.9, 0])[0] - view.pixel([0, 0])[0];
  view.pen.font = `bold ${font}`;
  const namesFit = criteria.every(({ name }) => view.pen.measureText(name).width <= room);
  criteria.forEach(({ name, best, worst, digits, shortfall }, q) => {
    const [x] = view.pixel([q, 0]);
    view.stroke(addLine(new Path2D(), [[x, top], [x, bottom]]), scene.colours.muted, 1);
    view.pen.font = `bold ${font}`;
    if (namesFit) view.write(name, [x, top - 30], "center", scene.colours.ink, room);
    else view.writeUpright(name, x - 9);
    view.pen.font = font;
    /** @param {string} word @param {string} number @param {number} y */
    const writeEnd = (word, number, y) => {
      const fits = view.pen.measureText(`${word} ${number}`).width <= room;
      view.write(fits ? `${word} ${number}` : word, [x, y], "center", scene.colours.muted, room);
    };
    if (view.window[3] <= 0) writeEnd("best", best.toDecimal(digits), top - 13);
    if (view.window[1] >= 1) writeEnd("worst", worst.toDecimal(digits), bottom + 14);
    const ticks = namesFit && room > 70 && best.compare(worst) !== 0 ? shortfall.ticks(view.window[1], view.window[3], 5) : [];
    for (const { place, label } of ticks.filter((tick) => tick.place > 0 && tick.place < 1)) {
      const [, y] = view.pixel([q, place]);
      const [plate, width] = [new Path2D(), view.pen.measureText(label).width];
      plate.rect(x - width / 2 - 2, y - 7, width + 4, 14);
      view.fill(plate, scene.colours.paper, 0.85);
      view.write(label, [x, y], "center");
    }
  });
}

/**
 * The point whose line passes nearest to a pixel.
 * @param {View} view
 * @param {Mix[][]} shapes
 * @param {Dot} pixel
 */
function pickCourse(view, shapes, pixel) {
  const [across, y] = view.dotAt(pixel);
  const x = Math.min(Math.max(across, 0), criteria.length - 1);
  const pixelsPerUnit = Math.abs(view.pixel([0, 1])[1] - view.pixel([0, 0])[1]);
  /** @param {Mix} mix */
  const gapTo = (mix) => Math.abs(heightAt(mix, x) - y) * pixelsPerUnit + (isOpen(mix) ? 0.01 : 0);
  if (shapes.length === 0) return undefined;
  const corner = leastBy(shapes.flat(), gapTo);
  if (gapTo(corner) <= snap / 2) return corner;
  for (const shape of shapes) {
    const [low, high] = [1, -1].map((sense) => leastBy(shape, (mix) => sense * heightAt(mix, x)));
    const share = (y - heightAt(low, x)) / (heightAt(high, x) - heightAt(low, x));
    if (share >= 0 && share <= 1) return toward(low, high, share);
  }
  return gapTo(corner) <= reach ? corner : undefined;
}
