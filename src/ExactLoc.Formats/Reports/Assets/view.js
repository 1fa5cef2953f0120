import { scene } from "./scene.js";
import { between } from "./shapes.js";

/** @import { Scale } from "./fraction.js" */
/** @import { Box, Dot } from "./scene.js" */
/** @import { Mix, Shape } from "./shapes.js" */

/**
 * What a view shows.
 * @typedef {object} Picture
 * @property {Box} home The window that is shown first.
 * @property {"map" | "plot" | "parallel"} kind A map keeps its proportions, and parallel axes keep their places.
 * @property {{ scale: Scale, name: string }[]} axes None, or the one across and the one up.
 * @property {(shapes: Shape[]) => void} show Takes what is left of the answer.
 * @property {(view: View) => void} paint
 * @property {(view: View, pixel: Dot) => Mix | undefined} pick The point of the answer under a pixel.
 * @property {(mix: Mix) => Dot[]} locate Where a point is marked.
 */

export const font = "12px system-ui, Helvetica, Arial, sans-serif";
const [narrowestWindow, widestWindow] = [1e-6, 20];

/** A picture on a canvas that can be panned and zoomed. The marker lies above it, so that pointing repaints nothing. */
export class View {
  /** @param {HTMLElement} element @param {Picture} picture */
  constructor(element, picture) {
    this.element = element;
    this.picture = picture;
    this.canvas = /** @type {HTMLCanvasElement} */ (element.querySelector("canvas"));
    this.marker = /** @type {SVGElement} */ (element.querySelector(".marker"));
    this.pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    /** What is to be seen. A map shows more on two sides, to keep its proportions. @type {Box} */
    this.asked = picture.home;
    /** @type {Box} */
    this.window = picture.home;
    /** In pixels, whose y points down. @type {Box} */
    this.frame = [0, 1, 1, 0];
    /** @type {Dot[]} */
    this.marked = [];
    this.isStale = false;
    this.moveTo(picture.home);
    new ResizeObserver(() => this.moveTo(this.asked)).observe(element);
  }

  /** @param {Dot} dot @returns {Dot} */
  pixel = (dot) => {
    const { window: shown, frame } = this;
    return [
      between(frame[0], frame[2], (dot[0] - shown[0]) / (shown[2] - shown[0])),
      between(frame[1], frame[3], (dot[1] - shown[1]) / (shown[3] - shown[1])),
    ];
  };

  /** @param {Dot} pixel @returns {Dot} */
  dotAt([x, y]) {
    const { window: shown, frame } = this;
    return [
      between(shown[0], shown[2], (x - frame[0]) / (frame[2] - frame[0])),
      between(shown[1], shown[3], (y - frame[1]) / (frame[3] - frame[1])),
    ];
  }

  /** @returns {Dot} */
  get middle() {
    return [between(this.frame[0], this.frame[2], 0.5), between(this.frame[1], this.frame[3], 0.5)];
  }

  /** Whether the box around the pixels meets the frame. @param {Dot[]} pixels */
  sees = (pixels) => meets(pixels, this.frame[0], this.frame[2], this.frame[3], this.frame[1]);

  /** @param {Box} box */
  moveTo(box) {
    const { axes, kind, home } = this.picture;
    const [width, height] = [Math.max(this.element.clientWidth, 160), Math.max(this.element.clientHeight, 160)];
    this.pen.font = font;
    const labels = axes[1]?.scale.ticks(home[1], home[3], 8).map((tick) => this.pen.measureText(tick.label).width);
    this.frame = labels
      ? [Math.min(36 + Math.max(...labels), width / 3), height - 42, width - 1, 1]
      : [1, height - (kind === "parallel" ? 26 : 1), width - 1, kind === "parallel" ? 44 : 1];
    this.asked = this.window = kind === "parallel" ? [home[0], box[1], home[2], box[3]] : box;
    if (kind === "map") {
      const [across, up] = [this.frame[2] - this.frame[0], this.frame[1] - this.frame[3]];
      const half = Math.max((box[2] - box[0]) / across, (box[3] - box[1]) / up) / 2;
      const [x, y] = [between(box[0], box[2], 0.5), between(box[1], box[3], 0.5)];
      this.window = [x - half * across, y - half * up, x + half * across, y + half * up];
    }
    this.mark(this.marked);
    this.repaint();
  }

  /**
   * Brings what is at one pixel to another, enlarged.
   * @param {Dot} from
   * @param {Dot} to
   * @param {number} factor
   */
  drag(from, to, factor = 1) {
    const height = Math.abs(this.window[3] - this.window[1]);
    const shrink = Math.min(Math.max(height / factor, narrowestWindow), widestWindow) / height;
    const [held, goal] = [this.dotAt(from), this.dotAt(to)];
    this.moveTo(/** @type {Box} */ (this.window.map((side, k) => held[k % 2] + (side - goal[k % 2]) * shrink)));
  }

  /** @param {number} factor */
  zoom(factor) {
    this.drag(this.middle, this.middle, factor);
  }

  /** Pans to the marker if it is out of sight. */
  reveal() {
    const pixels = this.marked.map(this.pixel);
    if (pixels.length > 0 && !this.sees(pixels)) this.drag(pixels[0], this.middle);
  }

  /** @param {Dot[]} dots */
  mark(dots) {
    this.marked = dots;
    const pixels = dots.map(this.pixel);
    /** @param {string} name @param {Record<string, unknown>} attributes */
    const shape = (name, attributes) => {
      const element = document.createElementNS(this.marker.namespaceURI, name);
      for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
      return element;
    };
    const rings = pixels.filter((pixel) => this.sees([pixel])).map(([cx, cy]) => ({ cx, cy, r: 8 }));
    this.marker.replaceChildren(
      shape("polyline", { points: pixels.join(" ") }),
      ...rings.flatMap((ring) => [shape("circle", { ...ring, class: "halo" }), shape("circle", { ...ring, class: "ring" })]),
    );
  }

  repaint() {
    if (this.isStale) return;
    this.isStale = true;
    requestAnimationFrame(() => {
      this.isStale = false;
      this.canvas.width = Math.round(this.element.clientWidth * devicePixelRatio);
      this.canvas.height = Math.round(this.element.clientHeight * devicePixelRatio);
      this.pen.scale(devicePixelRatio, devicePixelRatio);
      Object.assign(this.pen, { font, lineCap: "round", lineJoin: "round", textBaseline: "middle" });
      if (this.picture.axes.length > 0) this.#paintAxes();
      this.picture.paint(this);
    });
  }

  /** Paints inside the frame only. @param {() => void} paint */
  clipped(paint) {
    const [left, bottom, right, top] = this.frame;
    const border = new Path2D();
    border.rect(left, top, right - left, bottom - top);
    this.pen.save();
    this.pen.clip(border);
    paint();
    this.pen.restore();
    if (this.picture.kind !== "parallel") this.stroke(border, scene.colours.street, 1);
  }

  /** @param {Path2D} path @param {string} colour @param {number} width @param {number[]} dashes */
  stroke(path, colour, width, dashes = [], opacity = 1) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    this.pen.setLineDash(dashes);
    this.pen.stroke(path);
  }

  /** @param {Path2D} path @param {string} colour */
  fill(path, colour, opacity = 1) {
    Object.assign(this.pen, { fillStyle: colour, globalAlpha: opacity });
    this.pen.fill(path);
  }

  /**
   * Writes text, cut short if it is wider than its room.
   * @param {string} text
   * @param {Dot} pixel
   * @param {CanvasTextAlign} align
   */
  write(text, [x, y], align, colour = scene.colours.muted, room = Infinity) {
    const letters = [...text].slice(0, 200);
    let shown = text;
    while (letters.length > 0 && this.pen.measureText(shown).width > room) {
      letters.pop();
      shown = `${letters.join("")}…`;
    }

    // A white outline lifts the text off lines and dark areas.
    Object.assign(this.pen, { fillStyle: colour, textAlign: align, globalAlpha: 1 });
    Object.assign(this.pen, { strokeStyle: scene.colours.paper, lineWidth: 3 });
    this.pen.setLineDash([]);
    this.pen.strokeText(shown, x, y);
    this.pen.fillText(shown, x, y);
  }

  /**
   * Writes a name that reads upwards, halfway up the frame.
   * @param {string} name
   * @param {number} x
   */
  writeUpright(name, x) {
    this.pen.save();
    this.pen.rotate(-Math.PI / 2);
    this.write(name, [-this.middle[1], x], "center", scene.colours.ink, this.frame[1] - this.frame[3]);
    this.pen.restore();
  }

  #paintAxes() {
    const [[across, up], [left, bottom, right, top], shown] = [this.picture.axes, this.frame, this.window];
    const [grid, hasGrid] = [new Path2D(), this.picture.kind === "plot"];
    const widths = across.scale.ticks(shown[0], shown[2], 8).map((tick) => this.pen.measureText(tick.label).width);
    for (const { place, label } of across.scale.ticks(shown[0], shown[2], (right - left) / (Math.max(...widths, 36) + 20))) {
      const [x] = this.pixel([place, 0]);
      addLine(grid, [[x, bottom], [x, hasGrid ? top : bottom - 5]]);
      this.write(label, [Math.min(x, right - this.pen.measureText(label).width / 2), bottom + 12], "center");
    }
    for (const { place, label } of up.scale.ticks(shown[1], shown[3], (bottom - top) / 50)) {
      const [, y] = this.pixel([0, place]);
      addLine(grid, [[left, y], [hasGrid ? right : left + 5, y]]);
      this.write(label, [left - 6, Math.max(y, 7)], "right");
    }
    this.stroke(grid, hasGrid ? scene.colours.grid : scene.colours.street, 1);
    this.write(across.name, [this.middle[0], bottom + 32], "center", scene.colours.ink, right - left);
    this.writeUpright(up.name, 9);
  }
}

/**
 * Whether the box around the dots meets another.
 * @param {Dot[]} dots
 * @param {number} left
 * @param {number} right
 * @param {number} low
 * @param {number} high
 */
export function meets(dots, left, right, low, high) {
  let sidesReached = 0;
  for (const dot of dots)
    sidesReached |= (dot[0] >= left ? 1 : 0) | (dot[0] <= right ? 2 : 0) | (dot[1] >= low ? 4 : 0) | (dot[1] <= high ? 8 : 0);
  return sidesReached === 15;
}

/** @param {Path2D} path @param {Dot[]} pixels */
export function addLine(path, pixels) {
  pixels.forEach(([x, y], k) => (k === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
  return path;
}

/** @param {Path2D} path @param {Dot[]} pixels */
export function addRing(path, pixels) {
  return addLine(path, [...pixels, ...pixels.slice(0, 1)]);
}

/** @param {Path2D} path @param {Dot} pixel @param {number} radius */
export function addCircle(path, [x, y], radius) {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** @param {Dot} from @param {Dot} to */
export function distance(from, to) {
  return Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2);
}

/** @param {Dot} from @param {Dot} to @param {number} share @returns {Dot} */
export function dotBetween(from, to, share) {
  return [between(from[0], to[0], share), between(from[1], to[1], share)];
}
