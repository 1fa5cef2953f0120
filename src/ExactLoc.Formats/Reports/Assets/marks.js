import { scene } from "./scene.js";
import { isOpen, middleOf, shadeOf, standIns, toward } from "./shapes.js";
import { addCircle, addLine, addRing, distance, dotBetween, meets } from "./view.js";

/** @import { Dot } from "./scene.js" */
/** @import { Mix } from "./shapes.js" */
/** @import { View } from "./view.js" */

/** @typedef {{ dot: Dot, mix: Mix }} Spot */
/** @typedef {{ spots: Spot[], isArea: boolean }} Mark A shape as one view shows it: a dot, a line or a convex ring. */
/** @typedef {{ pixel: Dot, shade: number }} Tint */

/** In pixels: how near the pointer must be to the answer, and to a corner to be taken to it. */
export const [reach, snap] = [28, 7];

/** The index into the colour ramp. @param {number} shade */
export function bandOf(shade) {
  return Math.min(Math.max(Math.floor(shade * scene.ramp.length), 0), scene.ramp.length - 1);
}

/**
 * Twice the area of the triangle, by the sense of its corners.
 * @param {Dot} a
 * @param {Dot} b
 * @param {Dot} c
 */
function turn(a, b, c) {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/**
 * The outline of a shape in a view.
 * @param {Mix[]} corners
 * @param {(mix: Mix) => Dot} dotOf
 * @returns {Mark}
 */
export function hullMark(corners, dotOf) {
  const sorted = standIns(corners, dotOf)
    .map((mix) => ({ dot: dotOf(mix), mix }))
    .sort((a, b) => a.dot[0] - b.dot[0] || a.dot[1] - b.dot[1]);
  if (sorted.length <= 2) return { spots: sorted, isArea: false };
  const ring = [sorted, [...sorted].reverse()].flatMap((side) => {
    /** @type {Spot[]} */
    const chain = [];
    for (const spot of side) {
      while (chain.length > 1 && isStraight(chain[chain.length - 2].dot, chain[chain.length - 1].dot, spot.dot)) chain.pop();
      chain.push(spot);
    }
    return chain.slice(0, -1);
  });
  return { spots: ring, isArea: ring.length > 2 };
}

/**
 * Whether the way turns left by no more than rounding does.
 * @param {Dot} a
 * @param {Dot} b
 * @param {Dot} c
 */
function isStraight(a, b, c) {
  return turn(a, b, c) <= 1e-12 * distance(a, c);
}

/**
 * Cuts a ring or a segment into the bands of the ramp.
 * @param {Tint[]} ring
 * @param {(band: number, part: Dot[]) => void} take
 */
function cutIntoBands(ring, take) {
  const bands = ring.map((tint) => bandOf(tint.shade));
  const [first, last] = [Math.min(...bands), Math.max(...bands)];
  for (let band = first; band <= last; band++) {
    const above = band === first ? ring : cutAt(ring, band / scene.ramp.length, 1);
    const part = band === last ? above : cutAt(above, (band + 1) / scene.ramp.length, -1);
    take(band, part.map((tint) => tint.pixel));
  }
}

/** @param {Tint[]} ring @param {number} shade @param {1 | -1} side The side that is kept. @returns {Tint[]} */
function cutAt(ring, shade, side) {
  return ring.flatMap((tint, k) => {
    const next = ring[(k + 1) % ring.length];
    const kept = side * (tint.shade - shade) >= 0 ? [tint] : [];
    const share = (shade - tint.shade) / (next.shade - tint.shade);
    return share > 0 && share < 1 ? [...kept, { pixel: dotBetween(tint.pixel, next.pixel, share), shade }] : kept;
  });
}

/** @param {Mark} mark */
function cornersOf({ spots, isArea }) {
  return isArea || spots.length <= 2 ? spots : [spots[0], spots[spots.length - 1]];
}

/** The indices of the ends of each side. @param {Mark} mark */
function sidesOf({ spots, isArea }) {
  return [...spots.keys()].slice(isArea || spots.length === 1 ? 0 : 1).map((k) => [(k + spots.length - 1) % spots.length, k]);
}

/**
 * Paints what the limits rule out.
 * @param {View} view
 * @param {Mark[]} marks
 */
export function paintFaded(view, marks) {
  const [outlines, areas] = [new Path2D(), new Path2D()];
  for (const { spots, isArea } of marks) {
    const pixels = spots.map((spot) => view.pixel(spot.dot));
    if (isArea) addRing(areas, pixels);
    else addLine(outlines, [[pixels[0][0] + 0.01, pixels[0][1]], ...pixels]);
  }
  view.fill(areas, scene.colours.grid);
  view.stroke(outlines, scene.colours.forbidden, lineWidth());
}

function lineWidth() {
  return scene.pieces.length <= 200 ? 5 : scene.pieces.length <= 2000 ? 3.5 : 2.5;
}

/** @param {View} view @param {Mark[]} marks */
export function paintMarks(view, marks) {
  const width = lineWidth();
  const [areas, lines, dots, openEnds] = [0, 1, 2, 3].map(() => scene.ramp.map(() => new Path2D()));
  const openSides = new Path2D();
  /** @type {Spot[]} */
  const ends = [];
  const seen = marks.filter((mark) => view.sees(mark.spots.map((spot) => view.pixel(spot.dot))));
  for (const mark of seen) {
    const tints = mark.spots.map(({ dot, mix }) => ({ pixel: view.pixel(dot), shade: shadeOf(mix) }));
    const size = Math.max(...tints.map((tint) => distance(tint.pixel, tints[0].pixel)));

    // A hollow dot would hide so small a mark, and make all of it look left out.
    ends.push(...cornersOf(mark).filter((spot) => size >= 3 || !isOpen(spot.mix)));
    if (size < 1 || (mark.isArea && size < width)) {
      addCircle(dots[bandOf(tints[0].shade)], tints[0].pixel, size === 0 ? 1.1 * width : width / 2);
    } else if (mark.isArea) {
      cutIntoBands(tints, (band, part) => addRing(areas[band], part));
      for (const [from, to] of sidesOf(mark).filter((side) => isOpen(middleOf(side.map((k) => mark.spots[k].mix)))))
        addLine(openSides, [tints[from].pixel, tints[to].pixel]);
    } else {
      for (const [from, to] of sidesOf(mark)) cutIntoBands([tints[from], tints[to]], (band, part) => addLine(lines[band], part));
    }
  }

  // An end that another piece includes is not open.
  const open = new Map(ends.filter((spot) => isOpen(spot.mix)).map((spot) => [String(spot.dot), spot]));
  for (const spot of open.size > 0 ? ends : []) if (!isOpen(spot.mix)) open.delete(String(spot.dot));
  for (const { dot, mix } of open.values()) addCircle(openEnds[bandOf(shadeOf(mix))], view.pixel(dot), width / 2 + 1.4);

  const worstFirst = [...scene.ramp.entries()].reverse();
  for (const [band, colour] of worstFirst) {
    view.fill(areas[band], colour);
    view.stroke(areas[band], colour, width / 2.5);
  }
  view.stroke(openSides, scene.colours.paper, 3, [3, 7]);
  for (const [band, colour] of worstFirst) view.stroke(lines[band], colour, width);
  for (const [band, colour] of worstFirst) view.fill(dots[band], colour);
  for (const [band, colour] of worstFirst) {
    view.fill(openEnds[band], scene.colours.paper);
    view.stroke(openEnds[band], colour, 1.6);
  }
}

/**
 * The point of the marks that is nearest to a pixel, if it is within reach.
 * @param {View} view
 * @param {Mark[]} marks
 * @param {Dot} pixel
 */
export function pickMark(view, marks, pixel) {
  // Where marks are dense a short look finds one, and spares measuring hundreds.
  return pickWithin(view, marks, pixel, 3) ?? pickWithin(view, marks, pixel, 9) ?? pickWithin(view, marks, pixel, reach);
}

/** @param {View} view @param {Mark[]} marks @param {Dot} pixel @param {number} radius */
function pickWithin(view, marks, pixel, radius) {
  const [one, other] = [-radius, radius].map((step) => view.dotAt([pixel[0] + step, pixel[1] + step]));
  const [left, right] = [Math.min(one[0], other[0]), Math.max(one[0], other[0])];
  const [bottom, top] = [Math.min(one[1], other[1]), Math.max(one[1], other[1])];
  /** @type {{ gap: number, mix?: Mix }} */
  let best = { gap: radius };
  for (const mark of marks) {
    if (!meets(mark.spots.map((spot) => spot.dot), left, right, bottom, top)) continue;
    const { gap, mix } = nearestOn(mark, mark.spots.map((spot) => view.pixel(spot.dot)), pixel);

    // A single place goes before a line through it, and an included end before an open one.
    const weighed = gap + (isOpen(mix) ? 0.01 : 0) - (mark.spots.length === 1 ? 2 : 0);
    if (weighed < best.gap) best = { gap: weighed, mix };
  }
  return best.mix;
}

/** @param {Mark} mark @param {Dot[]} pixels Its spots. @param {Dot} pixel */
function nearestOn(mark, pixels, pixel) {
  const mixes = mark.spots.map((spot) => spot.mix);
  let best = { gap: Infinity, mix: mixes[0] };
  for (const [from, to] of sidesOf(mark)) {
    const [a, b] = [pixels[from], pixels[to]];
    const along = ((pixel[0] - a[0]) * (b[0] - a[0]) + (pixel[1] - a[1]) * (b[1] - a[1])) / distance(a, b) ** 2;
    const share = Math.min(Math.max(along || 0, 0), 1);
    const gap = distance(pixel, dotBetween(a, b, share));
    if (gap < best.gap) best = { gap, mix: toward(mixes[from], mixes[to], share) };
  }
  for (let k = 2; mark.isArea && k < pixels.length; k++) {
    const [a, b, c] = [pixels[0], pixels[k - 1], pixels[k]];
    const [u, v, w] = [turn(pixel, b, c), turn(a, pixel, c), turn(a, b, pixel)].map((area) => area / turn(a, b, c));
    if (u > 0 && v >= 0 && w >= 0) best = { gap: 0, mix: toward(toward(mixes[0], mixes[k - 1], v / (u + v)), mixes[k], w) };
  }
  const pull = Math.min(snap, Math.max(...pixels.map((corner) => distance(corner, pixels[0]))) / 4);
  const corner = cornersOf(mark).find((spot) => distance(pixels[mark.spots.indexOf(spot)], pixel) < Math.hypot(pull, best.gap));
  return corner ? { gap: best.gap, mix: corner.mix } : best;
}
