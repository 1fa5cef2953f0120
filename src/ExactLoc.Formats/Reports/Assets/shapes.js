import { criteria, parts, scene } from "./scene.js";

/** @import { Fraction } from "./fraction.js" */
/** @import { Part } from "./scene.js" */

/**
 * A point of a part, as pictures need it.
 * @typedef {object} Mix
 * @property {Part} part
 * @property {number[]} weights Of the part's vertices. They add up to 1.
 * @property {number[]} at On a network each facility's share of its edge, and in a space the spot on the map.
 * @property {number[]} shortfalls
 */

/** @typedef {Mix & { facets: bigint }} Corner With a bit for each facet that it lies on. */
/** @typedef {Corner[]} Shape The hull of its corners, which are all of one part. */
/** @typedef {{ criterion: number, value: Fraction, shortfall: number }} Limit */

/** @type {Shape[]} */
export const wholeShapes = parts.map((part) =>
  part.at.map((at, vertex) => ({
    part,
    weights: part.at.map((_, other) => Number(other === vertex)),
    at: part.spots?.[vertex] ?? at.map((share) => share.place),
    shortfalls: criteria.map((criterion, q) => criterion.shortfall.placeOf(part.values[vertex][q])),
    facets: part.facets.reduce((bits, facet, k) => (facet.includes(vertex) ? bits | (1n << BigInt(k)) : bits), 0n),
  })),
);

/** @param {number} from @param {number} to @param {number} share */
export function between(from, to, share) {
  return share === 1 ? to : from + (to - from) * share;
}

/** @param {Mix} from @param {Mix} to @param {number} share @returns {Mix} */
export function toward(from, to, share) {
  /** @param {"weights" | "at" | "shortfalls"} key */
  const mixed = (key) => from[key].map((number, k) => between(number, to[key][k], share));
  return { part: from.part, weights: mixed("weights"), at: mixed("at"), shortfalls: mixed("shortfalls") };
}

/** @param {Mix[]} mixes */
export function middleOf(mixes) {
  return mixes.reduce((mean, mix, k) => toward(mean, mix, 1 / (k + 1)));
}

/** The place on the colour ramp. @param {Mix} mix */
export function shadeOf(mix) {
  return mix.shortfalls[scene.shadedBy];
}

/** Whether the point lies in a face that is left out. @param {Mix} mix */
export function isOpen({ part, weights }) {
  return part.without.some((face) => weights.every((weight, vertex) => weight === 0 || face.includes(vertex)));
}

/**
 * The first item with the least measure.
 * @template T
 * @param {T[]} items Not empty.
 * @param {(item: T) => number} measure
 */
export function leastBy(items, measure) {
  const measures = items.map(measure);
  return items[measures.reduce((least, size, k) => (size < measures[least] ? k : least), 0)];
}

/**
 * One point for the corners that a view cannot tell apart: the best included one, or else the middle of their face.
 * @param {Mix[]} corners
 * @param {(mix: Mix) => unknown} viewed
 */
export function standIns(corners, viewed) {
  /** @type {Map<string, Mix[]>} */
  const groups = new Map();
  for (const corner of corners) {
    const key = String(viewed(corner));
    groups.set(key, [...(groups.get(key) ?? []), corner]);
  }
  return [...groups.values()].map((group) => {
    const included = group.filter((corner) => !isOpen(corner));
    return included.length > 0 ? leastBy(included, shadeOf) : middleOf(group);
  });
}

/**
 * Whether two corners share an edge.
 * @param {Shape} shape
 * @param {Corner} first
 * @param {Corner} second
 */
export function areNeighbours(shape, first, second) {
  const shared = first.facets & second.facets;
  return shape.every((third) => third === first || third === second || (third.facets & shared) !== shared);
}

/**
 * Keeps what a function gives for each shape. Moving a limit leaves most shapes the very same.
 * @template T
 * @param {(shape: Shape) => T} compute
 * @returns {(shape: Shape) => T}
 */
export function remembered(compute) {
  const known = new WeakMap();
  return (shape) => known.get(shape) ?? known.set(shape, compute(shape)).get(shape);
}

/** What is left of the answer within the limits. @param {Limit[]} limits */
export function shapesWithin(limits) {
  return wholeShapes.map((shape) => limits.reduce(clip, shape)).filter((shape) => shape.length > 0 && !isOpen(middleOf(shape)));
}

/**
 * One step of the double description method.
 * @param {Shape} shape
 * @param {Limit} limit
 * @param {number} step
 * @returns {Shape}
 */
function clip(shape, limit, step) {
  /** @param {Mix} corner */
  const excess = (corner) => corner.shortfalls[limit.criterion] - limit.shortfall;
  const beyond = shape.filter((corner) => excess(corner) > 0);
  if (beyond.length === 0) return shape;
  const cut = 1n << BigInt(shape[0].part.facets.length + step);
  const kept = shape.filter((corner) => excess(corner) === 0).map((corner) => ({ ...corner, facets: corner.facets | cut }));
  for (const inner of shape.filter((corner) => excess(corner) < 0)) {
    kept.push(inner);
    for (const outer of beyond.filter((corner) => areNeighbours(shape, inner, corner))) {
      const crossing = toward(inner, outer, excess(inner) / (excess(inner) - excess(outer)));
      crossing.shortfalls[limit.criterion] = limit.shortfall;
      kept.push({ ...crossing, facets: (inner.facets & outer.facets) | cut });
    }
  }
  return kept;
}
