import { InputError } from "../../cnf/errors.ts";

const POINTS: Record<string, number> = { mm: 72 / 25.4, cm: 72 / 2.54, in: 72, pt: 1 };
const [NARROWEST, WIDEST] = [50, 600];

export function millimetres(amount: number): number {
  return amount * POINTS.mm;
}

/** A figure's width in points, from a text such as "84mm". */
export function readWidth(given: string | number): number {
  const [, amount, unit] = /^\s*(\d+(?:\.\d+)?)\s*(mm|cm|in|pt)\s*$/.exec(String(given).toLowerCase()) ?? [];
  if (!unit) throw new InputError(`a width needs its unit, as in 84mm, 8.4cm, 3.3in or 240pt; not "${given}"`);
  const width = Number(amount) * POINTS[unit];
  if (width < millimetres(NARROWEST) || width > millimetres(WIDEST))
    throw new InputError(`a width is from ${NARROWEST}mm to ${WIDEST}mm, not ${given}`);
  return width;
}
