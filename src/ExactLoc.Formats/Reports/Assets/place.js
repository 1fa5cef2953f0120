import { byValue, Fraction } from "./fraction.js";
import { criteria } from "./scene.js";

/** @import { Limit, Mix } from "./shapes.js" */

/** @typedef {{ at: Fraction[], values: Fraction[] }} Place */
/** @typedef {{ row: Fraction[], aim: (now: Fraction) => Fraction }} Goal Wants row · weights to be a certain number. */

/**
 * An exact place beside a point of a picture, in the same face of its part. It lies on each limit that the point lies on,
 * and its other coordinates are round, as far as the face allows.
 * @param {Mix} mix
 * @param {Limit[]} limits
 * @returns {Place}
 */
export function exactPlace({ part, weights, shortfalls }, limits) {
  const support = [...weights.keys()].filter((vertex) => weights[vertex] > 0);
  const coordinates = part.at[0].map((_, axis) => support.map((vertex) => part.at[vertex][axis]));
  const values = criteria.map((_, q) => support.map((vertex) => part.values[vertex][q]));
  const counts = support.map((vertex) => BigInt(Math.ceil(weights[vertex] * 1e12)));
  const total = counts.reduce((sum, count) => sum + count);
  const rough = counts.map((count) => new Fraction(count, total));
  const binding = limits
    .filter((limit) => shortfalls[limit.criterion] === limit.shortfall)
    .map((limit) => ({ row: values[limit.criterion], aim: () => limit.value }));

  /** @param {Fraction[]} tried @param {Limit} limit */
  const keeps = (tried, { criterion, value }) =>
    Fraction.dot(tried, values[criterion]).compare(value) !== criteria[criterion].shortfall.unit.sign;
  const chosen =
    [2, 4, 7]
      .map((digits) => meet(rough, [...binding, ...coordinates.flatMap((row) => rounding(row, digits))]))
      .find((tried) => tried.every((weight) => weight.sign > 0) && limits.every((limit) => keeps(tried, limit))) ?? rough;

  // A sum of squared distances sags below the plane through its corners' values.
  const at = coordinates.map((row) => Fraction.dot(chosen, row));
  const squares = support.map((vertex) => Fraction.dot(part.at[vertex], part.at[vertex]));
  const sag = Fraction.dot(chosen, squares).minus(Fraction.dot(at, at));
  return { at, values: values.map((row, q) => Fraction.dot(chosen, row).minus(criteria[q].curvature.times(sag))) };
}

/** @param {Fraction[]} row A coordinate at each vertex. @param {number} digits @returns {Goal[]} */
function rounding(row, digits) {
  const sorted = [...row].sort(byValue);
  const range = sorted[sorted.length - 1].minus(sorted[0]);
  if (range.sign === 0) return [];
  const step = Fraction.powerOfTen(range.over(new Fraction(3n)).magnitude - digits);
  return [{ row, aim: (now) => now.roundedTo(step) }];
}

/**
 * Shifts the weights to meet each goal in turn, by moves that keep their sum and the goals before.
 * @param {Fraction[]} weights
 * @param {Goal[]} goals
 */
function meet(weights, goals) {
  /** @param {Fraction[]} start @param {Fraction[]} move @param {Fraction} length */
  const moved = (start, move, length) => start.map((weight, k) => weight.plus(move[k].times(length)));
  let moves = weights.slice(1).map((_, other) => weights.map((__, k) => new Fraction(BigInt(k === other + 1) - BigInt(k === 0))));
  for (const { row, aim } of goals) {
    const move = moves.find((candidate) => Fraction.dot(row, candidate).sign !== 0);
    if (!move) continue;
    /** @param {Fraction[]} start @param {Fraction} target */
    const movedTo = (start, target) => moved(start, move, target.minus(Fraction.dot(row, start)).over(Fraction.dot(row, move)));
    weights = movedTo(weights, aim(Fraction.dot(row, weights)));
    moves = moves.filter((other) => other !== move).map((other) => movedTo(other, new Fraction(0n)));
  }
  return weights;
}
