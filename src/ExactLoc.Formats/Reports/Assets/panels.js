import { Fraction } from "./fraction.js";
import { exactPlace } from "./place.js";
import { byId, criteria, scene } from "./scene.js";
import { isOpen, middleOf } from "./shapes.js";

/** @import { Chooser } from "./gestures.js" */
/** @import { Limit, Mix, Shape } from "./shapes.js" */

const [rowsAtOnce, coordinateDigits] = [50, 8];

/**
 * Makes an element. Strings go in as text, never as markup.
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Partial<HTMLElementTagNameMap[Name]>} properties
 * @param {(Node | string)[]} children
 */
function make(name, properties, ...children) {
  const element = document.createElement(name);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/** @param {Fraction} number @param {number} digits @param {boolean} isExact */
function decimalOf(number, digits, isExact) {
  return number.toDecimal(digits).replace(/^≈?/, (mark) => (isExact ? mark : "≈"));
}

/**
 * Shows a place with its values, or that there is none.
 * @param {Mix | undefined} mix
 * @param {Limit[]} limits
 */
export function showPlace(mix, limits) {
  byId("open").hidden = !mix || !isOpen(mix);
  if (!mix) {
    byId("where").textContent = "No optimal place is within these limits.";
    byId("values").replaceChildren();
    return;
  }
  const [{ at, values }, { sites, isExact }] = [exactPlace(mix, limits), mix.part];
  const numbers = at.map((number) => (isExact ? number.toShort() : decimalOf(number, coordinateDigits, false)));
  byId("where").textContent = scene.map.isSpace
    ? `(${numbers.join(", ")})`
    : sites.map(({ name, ends }, k) => {
        const node = at[k].below === 1n && !isOpen(mix) ? ends?.[at[k].sign] : undefined;
        return node !== undefined ? `node ${scene.map.ids[node]}` : ends ? `${name} at ${numbers[k]}` : name;
      }).join(" + ");
  const rows = criteria.map(({ name, best, digits }, q) => {
    const gap = values[q].minus(best).size;
    const percent = best.sign === 0 ? "" : ` (${gap.over(best.size).times(new Fraction(100n)).toDecimal(2)}%)`;
    const bar = make("span", {});
    bar.style.width = `${100 * mix.shortfalls[q]}%`;
    return make(
      "tr",
      {},
      make("th", { scope: "row" }, name),
      make("td", {}, decimalOf(values[q], digits, isExact)),
      make("td", { className: "exact" }, isExact ? values[q].toShort() : "not exact"),
      make("td", {}, gap.sign === 0 ? "the best" : decimalOf(gap, 4, isExact) + percent, make("div", { className: "bar" }, bar)),
    );
  });
  byId("values").replaceChildren(...rows);
}

/**
 * Adds a slider for each criterion that varies. It runs from the best value to the worst, and stops at round ones.
 * @param {(limits: Limit[]) => void} narrow
 */
export function addLimits(narrow) {
  const readers = criteria.flatMap(({ name, best, worst, shortfall }, criterion) => {
    if (best.compare(worst) === 0) return [];
    const step = Fraction.powerOfTen(shortfall.unit.magnitude - 2).times(new Fraction(BigInt(shortfall.unit.sign)));
    const start = best.roundedTo(step);
    const [id, max] = [`limit${criterion}`, String(worst.minus(start).over(step).whole)];
    const slider = make("input", { id, type: "range", min: "0", max, defaultValue: max, autocomplete: "off" });
    const label = make("label", { htmlFor: id });
    byId("sliders").append(label, slider);

    /** @returns {Limit[]} */
    const read = () => {
      const round = start.plus(step.times(Fraction.parse(slider.value)));
      const value = slider.value === "0" ? best : slider.value === max ? worst : round;
      slider.ariaValueText = value === worst ? "no limit" : `${step.sign > 0 ? "at most" : "at least"} ${value.toShort()}`;
      label.replaceChildren(make("b", {}, name), `: ${slider.ariaValueText}`);
      return value === worst ? [] : [{ criterion, value, shortfall: shortfall.placeOf(value) }];
    };
    read();
    return [read];
  });
  const update = () => narrow(readers.flatMap((read) => read()));
  byId("limits").hidden = readers.length === 0;
  byId("limits").addEventListener("input", update);
  byId("clear").addEventListener("click", () => {
    for (const slider of byId("sliders").querySelectorAll("input")) slider.value = slider.defaultValue;
    update();
  });
}

/**
 * Lists the pieces of which something is left.
 * @param {Shape[]} shapes
 * @param {Chooser} chooser
 */
export function listPieces(shapes, chooser) {
  const pieces = [...new Map(shapes.map((shape) => [shape[0].part.piece, shape]))];
  const [body, more] = [byId("pieces"), byId("more")];
  const [left, all] = [pieces.length, scene.pieces.length].map((count) => count.toLocaleString("en"));
  byId("count").textContent = `Pieces within the limits: ${left} of ${all}`;

  /** @param {[number, Shape]} entry */
  const rowOf = ([piece, shape]) => {
    const [where, ...cells] = scene.pieces[piece].cells;
    const row = make(
      "tr",
      { onclick: () => chooser.choose(middleOf(shape)), onpointerenter: () => chooser.point(middleOf(shape)) },
      make("td", {}, String(piece + 1)),
      make("td", {}, make("button", { type: "button" }, where)),
      ...cells.map((cell) => make("td", {}, cell)),
    );
    row.dataset.piece = String(piece);
    return row;
  };
  more.onclick = () => {
    const shown = body.children.length;
    body.append(...pieces.slice(shown, 2 * shown + rowsAtOnce).map(rowOf));
    more.hidden = body.children.length === pieces.length;
  };
  body.onpointerleave = () => chooser.point(undefined);
  body.replaceChildren(...pieces.slice(0, rowsAtOnce).map(rowOf));
  more.hidden = pieces.length <= rowsAtOnce;
}

/** @param {Mix | undefined} mix */
export function markRow(mix) {
  byId("pieces").querySelector(".current")?.classList.remove("current");
  byId("pieces").querySelector(`[data-piece="${mix?.part.piece}"]`)?.classList.add("current");
}
