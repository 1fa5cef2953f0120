import { Scale } from "./fraction.js";
import { hullMark, paintFaded, paintMarks, pickMark } from "./marks.js";
import { scene } from "./scene.js";
import { areNeighbours, leastBy, middleOf, remembered, standIns, toward, wholeShapes } from "./shapes.js";
import { addCircle, addLine, addRing, distance, dotBetween } from "./view.js";

/** @import { Mark } from "./marks.js" */
/** @import { Dot, Site } from "./scene.js" */
/** @import { Mix, Shape } from "./shapes.js" */
/** @import { Picture, View } from "./view.js" */

const { map, colours } = scene;
const [mostNames, mostLinks, shortestWithArrow] = [40, 60, 28];

/** For each bend of a line, the share of its drawn length up to there. @param {Dot[]} line */
function sharesOf(line) {
  let length = 0;
  const lengths = line.map((dot, k) => (length += distance(dot, line[Math.max(k - 1, 0)])));
  return lengths.map((part) => (length > 0 ? part / length : 0));
}

/** @param {Dot[]} line @param {number} share */
function dotAlong(line, share) {
  const shares = sharesOf(line);
  const next = shares.findIndex((reached) => reached >= share && reached > 0);
  if (next < 0) return line[0];
  return dotBetween(line[next - 1], line[next], (share - shares[next - 1]) / (shares[next] - shares[next - 1]));
}

/** @param {Site} site */
function courseOf(site) {
  return site.ends ? map.lines[site.index] : [map.points[site.index]];
}

/** @param {Mix} mix @returns {Dot[]} */
function facilitiesOf({ part, at }) {
  return map.isSpace ? [[at[0], at[1]]] : part.sites.map((site, k) => dotAlong(courseOf(site), at[k]));
}

/**
 * Where one facility of a shape may stand. Each end is the best placement that has it there.
 * @param {Shape} shape
 * @param {number} facility
 * @returns {Mark}
 */
function trackOf(shape, facility) {
  const line = courseOf(shape[0].part.sites[facility]);
  const ends = standIns(shape, (mix) => mix.at[facility]);
  const [low, high] = [1, -1].map((sense) => leastBy(ends, (mix) => sense * mix.at[facility]));
  const [from, to] = [low.at[facility], high.at[facility]];
  const bends = sharesOf(line).flatMap((share, k) =>
    share > from && share < to ? [{ dot: line[k], mix: toward(low, high, (share - from) / (to - from)) }] : []);
  const [first, last] = [low, high].map((mix) => ({ dot: dotAlong(line, mix.at[facility]), mix }));
  return { spots: from === to ? [first] : [first, ...bends, last], isArea: false };
}

/** @param {Shape} shape */
function mapMarks(shape) {
  return map.isSpace
    ? [hullMark(shape, (mix) => facilitiesOf(mix)[0])]
    : shape[0].part.sites.map((_, facility) => trackOf(shape, facility));
}

/** @param {View} view */
function paintAreas(view) {
  /** @param {Dot[]} corners @param {string} colour */
  const paintArea = (corners, colour) => {
    const ring = addRing(new Path2D(), corners.map(view.pixel));
    view.fill(ring, colour, 0.8);
    view.stroke(ring, colours.muted, 1);
  };
  paintArea(map.region, colours.region);
  map.curves.forEach((lines, layer) => {
    const path = lines.reduce((all, line) => addLine(all, line.map(view.pixel)), new Path2D());
    view.stroke(path, colours.street, 1, layer === 0 ? [] : [3, 4]);
  });
  for (const area of map.forbidden) paintArea(area, colours.forbidden);
}

/** Circles for the first layer, and squares of the same area for the second. @param {View} view */
function paintDemand(view) {
  map.demand.forEach(({ points, sizes }, layer) => {
    const shown = points
      .map((point, k) => ({ pixel: view.pixel(map.points[point]), size: sizes[k] }))
      .filter(({ pixel }) => view.sees([pixel]));
    const largest = Math.min(Math.max((0.3 * (view.frame[1] - view.frame[3])) / Math.sqrt(shown.length + 1), 1), 15);
    let lastColour = "";
    for (const { pixel, size } of shown) {
      const radius = Math.max(largest * Math.abs(size), Math.min(largest / 3, 1.5));
      const [colour, half] = [size < 0 ? colours.negative : colours.demand, 0.886 * radius];
      if (largest < 3) {
        // Thousands of specks: their shape cannot be seen, and plain squares are far quicker.
        if (colour !== lastColour) Object.assign(view.pen, { fillStyle: (lastColour = colour), globalAlpha: 0.25 });
        view.pen.fillRect(pixel[0] - half, pixel[1] - half, 2 * half, 2 * half);
        continue;
      }
      const sign = new Path2D();
      if (layer === 0) addCircle(sign, pixel, radius);
      else sign.rect(pixel[0] - half, pixel[1] - half, 2 * half, 2 * half);
      view.fill(sign, colour, layer === 0 ? 0.25 : 0.08);
      view.stroke(sign, colour, 0.8, [], 0.6);
    }
  });
}

/** @param {View} view */
function paintStreets(view) {
  const lines = map.lines.map((line) => line.map(view.pixel));
  const shown = lines.filter(view.sees);
  const path = shown.reduce(addLine, new Path2D());
  for (const line of map.oneWay.map((index) => lines[index]).filter(view.sees)) {
    if (line.every((pixel) => distance(pixel, line[0]) < shortestWithArrow)) continue;
    const [before, tip] = [dotAlong(line, 0.54), dotAlong(line, 0.55)];
    const [x, y] = [0, 1].map((axis) => (tip[axis] - before[axis]) / distance(before, tip));
    /** @param {number} side @returns {Dot} */
    const barb = (side) => [tip[0] - 5 * x - side * y, tip[1] - 5 * y + side * x];
    addLine(path, [barb(3.5), tip, barb(-3.5)]);
  }
  view.stroke(path, colours.street, map.isSpace ? 0.8 : shown.length <= 200 ? 1.8 : shown.length <= 3000 ? 1 : 0.5);
}

/**
 * The edges of solids, without which a projection looks flat.
 * @param {View} view
 * @param {Shape[]} shapes
 */
function paintEdges(view, shapes) {
  const path = new Path2D();
  for (const shape of shapes.filter((corners) => corners.length > 3)) {
    for (const [k, corner] of shape.entries()) {
      for (const other of shape.slice(0, k).filter((earlier) => areNeighbours(shape, corner, earlier)))
        addLine(path, [corner, other].flatMap(facilitiesOf).map(view.pixel));
    }
  }
  view.stroke(path, colours.paper, 0.8, [], 0.6);
}

/** @param {View} view @param {Mark[]} marks They keep names away. */
function paintNames(view, marks) {
  for (const [x, y] of map.existing.map((point) => view.pixel(map.points[point])))
    view.fill(addRing(new Path2D(), [[x, y - 8], [x + 7, y + 5], [x - 7, y + 5]]), colours.ink);
  for (const { at, text } of map.captions) view.write(text, view.pixel(at), "center", colours.ink);
  const shown = [...map.points.keys()].filter((point) => view.sees([view.pixel(map.points[point])]));
  if (shown.length > mostNames) return;
  const obstacles = [...map.lines, ...marks.map((mark) => mark.spots.map((spot) => spot.dot))]
    .map((line) => line.map(view.pixel))
    .filter((line) => line.length > 1 && view.sees(line))
    .flatMap((line) => [line, [...line].reverse()])
    .map(([end, next]) => dotBetween(end, next, Math.min(24 / distance(end, next), 1)));
  for (const point of shown) {
    const [x, y] = view.pixel(map.points[point]);
    const half = Math.min(view.pen.measureText(map.ids[point]).width, 120) / 2;
    /** @param {Dot} side */
    const crowding = (side) =>
      obstacles.reduce((sum, obstacle) => sum + 1 / (1 + distance(obstacle, [x + 24 * side[0], y + 16 * side[1]]) ** 2), 0) +
      Number(!view.sees([[x + (2 * half + 10) * side[0], y + 22 * side[1]]]));
    const [across, down] = leastBy([[1, -1], [-1, -1], [1, 1], [-1, 1]], crowding);
    view.fill(addCircle(new Path2D(), [x, y], 1.4), colours.muted);
    view.write(map.ids[point], [x + across * (half + 8), y + 13 * down], "center", colours.muted, 120);
  }
}

/** @returns {Picture} */
export function mapPicture() {
  const marksOf = remembered(mapMarks);
  const whole = wholeShapes.flatMap(marksOf);
  let [shapes, marks] = [wholeShapes, whole];
  return {
    kind: "map",
    home: map.opening,
    axes: map.axes.map((given, axis) => ({ scale: new Scale(given), name: "xy"[axis] })),
    show(left) {
      [shapes, marks] = [left, left.flatMap(marksOf)];
    },
    paint: (view) =>
      view.clipped(() => {
        paintAreas(view);
        paintDemand(view);
        paintStreets(view);
        if (shapes !== wholeShapes) paintFaded(view, whole);
        const links = (shapes.length <= mostLinks ? shapes : []).map((shape) => facilitiesOf(middleOf(shape)).map(view.pixel));
        view.stroke(links.reduce(addLine, new Path2D()), colours.ink, 1, [2, 4], 0.35);
        paintMarks(view, marks);
        if (map.isSpace && map.axes.length === 0) paintEdges(view, shapes);
        paintNames(view, marks);
      }),
    pick: (view, pixel) => pickMark(view, marks, pixel),
    locate: facilitiesOf,
  };
}
