import { Fraction, Scale } from "./fraction.js";

/**
 * What PageData.cs writes. Exact numbers are text.
 * @typedef {[x: number, y: number]} Dot
 * @typedef {[left: number, bottom: number, right: number, top: number]} Box It mirrors an axis whose ends are swapped.
 * @typedef {{ origin: string, unit: string }} GivenScale
 * @typedef {{ name: string, label: string, worst: string, shortfall: GivenScale, digits: number,
 *   curvature: string }} GivenCriterion
 * @typedef {{ name: string, index: number, ends?: [number, number] }} Site A node, or an edge with its two nodes.
 * @typedef {{ cells: string[], sites: Site[] }} Piece
 * @typedef {{ piece: number, isExact: boolean, at: string[][], values: string[][], spots?: Dot[], without?: number[][],
 *   facets?: number[][] }} GivenPart
 * @typedef {{ points: Dot[], ids: string[], lines: Dot[][], oneWay: number[], existing: number[], region: Dot[],
 *   forbidden: Dot[][], curves: Dot[][][], demand: { points: number[], sizes: number[] }[], axes: GivenScale[],
 *   captions: { at: Dot, text: string }[], isSpace: boolean, whole: Box, found: Box, opening: Box }} Basemap
 * @typedef {Record<"ink" | "muted" | "street" | "grid" | "paper" | "demand" | "negative" | "region" | "forbidden",
 *   string>} Colours
 * @typedef {{ colours: Colours, ramp: string[], criteria: GivenCriterion[], shadedBy: number, plot?: Box, map: Basemap,
 *   pieces: Piece[], parts: GivenPart[] }} Scene
 */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {Scene} */
export const scene = JSON.parse(byId("scene").textContent ?? "");

/** The shortfall of a value is 0 at the criterion's best and 1 at its worst. */
export const criteria = scene.criteria.map((given) => ({
  name: given.name,
  label: given.label,
  digits: given.digits,
  shortfall: new Scale(given.shortfall),
  best: Fraction.parse(given.shortfall.origin),
  worst: Fraction.parse(given.worst),
  curvature: Fraction.parse(given.curvature),
}));

/** Convex sets on which the values are affine, or so nearly that a picture cannot tell. */
export const parts = scene.parts.map((given) => ({
  piece: given.piece,
  sites: scene.pieces[given.piece].sites,
  isExact: given.isExact,
  at: given.at.map((numbers) => numbers.map(Fraction.parse)),
  values: given.values.map((numbers) => numbers.map(Fraction.parse)),
  spots: given.spots,
  without: given.without ?? [],
  facets: given.facets ?? given.at.map((_, opposite) => [...given.at.keys()].filter((vertex) => vertex !== opposite)),
}));

/** @typedef {(typeof parts)[number]} Part */
