/** What the unit of a number is worth. */
import type { ExpressionOf } from "./expression.js";

const SECOND = 1000;

export const MILLISECONDS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ns: 1e-6,
    us: 1e-3,
    μs: 1e-3,
    µs: 1e-3,
    ms: 1,
    s: SECOND,
    m: 60 * SECOND,
    h: 3600 * SECOND,
    d: 86_400 * SECOND,
  }),
);

export const BYTES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    B: 1,
    KB: 1e3,
    MB: 1e6,
    GB: 1e9,
    TB: 1e12,
    KiB: 2 ** 10,
    MiB: 2 ** 20,
    GiB: 2 ** 30,
    TiB: 2 ** 40,
  }),
);

const FACTORS = new Map([...MILLISECONDS, ...BYTES, ["%", 0.01]]);

export function isTimeUnit(unit: string | undefined): boolean {
  return unit !== undefined && MILLISECONDS.has(unit);
}

/** Time counts in milliseconds, and size in bytes. */
export function magnitudeOf({ value, unit }: ExpressionOf<"number">, scale = 1): number {
  const factor = scale * (FACTORS.get(unit ?? "") ?? 1);
  // Rounding to 15 digits drops the error of binary fractions: 1.1s is 1100.
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}
