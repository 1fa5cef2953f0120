/** An exact fraction in lowest terms. */
export class Fraction {
  /**
   * @param {bigint} above
   * @param {bigint} below Not 0.
   */
  constructor(above, below = 1n) {
    let [divisor, rest] = [below, above];
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    if (divisor < 0n !== below < 0n) divisor = -divisor;
    this.above = above / divisor;
    this.below = below / divisor;
  }

  /** @param {string} text Such as `-29/3` or `12`. */
  static parse(text) {
    const [above, below = "1"] = text.split("/");
    return new Fraction(BigInt(above), BigInt(below));
  }

  /** @param {number} place A place in a picture, which is rounded to 2^-50. */
  static near(place) {
    return new Fraction(BigInt(Math.round(place * 2 ** 50)), 1n << 50n);
  }

  /** @param {number} exponent */
  static powerOfTen(exponent) {
    const power = 10n ** BigInt(Math.abs(exponent));
    return exponent < 0 ? new Fraction(1n, power) : new Fraction(power);
  }

  /** @param {Fraction[]} first @param {Fraction[]} second */
  static dot(first, second) {
    return first.reduce((sum, part, k) => sum.plus(part.times(second[k])), new Fraction(0n));
  }

  get sign() {
    return Math.sign(Number(this.above));
  }

  /** @returns {Fraction} */
  get size() {
    return this.sign < 0 ? new Fraction(-this.above, this.below) : this;
  }

  /** The exponent of the leading digit of a number other than 0. @returns {number} */
  get magnitude() {
    const guess = String(this.size.above).length - String(this.below).length;
    return this.size.compare(Fraction.powerOfTen(guess)) < 0 ? guess - 1 : guess;
  }

  /** The nearest whole number; from halfway, the even one. @returns {bigint} */
  get whole() {
    const { above, below } = this.size;
    const [quotient, twiceRest] = [above / below, 2n * (above % below)];
    const isUp = twiceRest > below || (twiceRest === below && quotient % 2n === 1n);
    return BigInt(this.sign) * (isUp ? quotient + 1n : quotient);
  }

  /** A place in a picture. Equal fractions give equal places, so ties survive. */
  get place() {
    return Number((this.above << 64n) / this.below) / 2 ** 64;
  }

  /** @param {Fraction} other */
  plus(other) {
    return new Fraction(this.above * other.below + other.above * this.below, this.below * other.below);
  }

  /** @param {Fraction} other */
  minus(other) {
    return new Fraction(this.above * other.below - other.above * this.below, this.below * other.below);
  }

  /** @param {Fraction} other */
  times(other) {
    return new Fraction(this.above * other.above, this.below * other.below);
  }

  /** @param {Fraction} other Not 0. */
  over(other) {
    return new Fraction(this.above * other.below, this.below * other.above);
  }

  /** @param {Fraction} other */
  compare(other) {
    return Math.sign(Number(this.above * other.below - other.above * this.below));
  }

  /** The nearest multiple. @param {Fraction} step */
  roundedTo(step) {
    return new Fraction(this.over(step).whole).times(step);
  }

  /** Decimals, with ≈ in front if they are rounded. Up to 15 whole digits are all kept. @param {number} digits */
  toDecimal(digits) {
    if (this.sign === 0) return "0";
    const magnitude = this.magnitude;
    const last = Math.min(magnitude - digits + 1, magnitude < 15 ? 0 : Infinity);
    const scaled = this.size.over(Fraction.powerOfTen(last));
    const figures = String(scaled.whole);
    const lead = figures.length - 1 + last;
    const exponent = lead < -5 || last > 0 ? lead : 0;
    const decimals = exponent - last;
    const padded = figures.padStart(decimals + 1, "0");
    const [before, after] = [padded.slice(0, padded.length - decimals), padded.slice(padded.length - decimals)];
    const text = before + `.${after}`.replace(/\.?0*$/, "") + (exponent === 0 ? "" : `e${exponent}`);
    return (scaled.below === 1n ? "" : "≈") + (this.sign < 0 ? "-" : "") + text;
  }

  /** The exact value: in decimals if a few will do, and else as a fraction. */
  toShort() {
    const decimal = this.toDecimal(12);
    return decimal.startsWith("≈") ? String(this) : decimal;
  }

  toString() {
    return this.below === 1n ? String(this.above) : `${this.above}/${this.below}`;
  }
}

/** Puts exact numbers on an axis. It subtracts before it rounds, so numbers of any size and nearness stay apart. */
export class Scale {
  /** @param {{ origin: string, unit: string }} given The number at place 0, and how much it grows by place 1. */
  constructor(given) {
    this.origin = Fraction.parse(given.origin);
    this.unit = Fraction.parse(given.unit);
  }

  /** @param {Fraction} number */
  placeOf(number) {
    return number.minus(this.origin).over(this.unit).place;
  }

  /**
   * Round numbers between two places.
   * @param {number} from
   * @param {number} to
   * @param {number} gaps The most gaps.
   */
  ticks(from, to, gaps) {
    const [low, high] = [from, to].map((place) => this.origin.plus(Fraction.near(place).times(this.unit))).sort(byValue);
    const least = high.minus(low).over(new Fraction(BigInt(Math.max(Math.round(gaps), 2))));
    const steps = [1n, 2n, 5n, 10n].map((factor) => new Fraction(factor).times(Fraction.powerOfTen(least.magnitude)));
    const step = steps.filter((candidate) => candidate.compare(least) >= 0)[0];
    const magnitude = [low.size, high.size].sort(byValue)[1].magnitude;
    const exponent = magnitude > 6 || magnitude < -4 ? magnitude : 0;
    const ticks = [];
    for (let tick = low.roundedTo(step); tick.compare(high) <= 0; tick = tick.plus(step)) {
      const digits = tick.over(Fraction.powerOfTen(exponent)).toDecimal(40);
      const label = exponent === 0 || tick.sign === 0 ? digits : `${digits}e${exponent}`;
      if (tick.compare(low) >= 0) ticks.push({ place: this.placeOf(tick), label });
    }
    return ticks;
  }
}

/** @param {Fraction} first @param {Fraction} second */
export function byValue(first, second) {
  return first.compare(second);
}
