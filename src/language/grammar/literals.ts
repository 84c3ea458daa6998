/** The values that tokens spell. */
import type { IToken } from "chevrotain";
import { BYTES, MILLISECONDS } from "../units.js";
import { OpenString, Word } from "./tokens.js";

export const UNITS = [...MILLISECONDS.keys(), ...BYTES.keys(), "%"];

/** The text of a name or a string. A backslash that escapes nothing stays, as in a Windows path. */
export function textOf({ image, tokenType }: IToken): string {
  if (tokenType === Word) return image.normalize();
  const inside = image.slice(1, tokenType === OpenString ? undefined : -1);
  return (image.startsWith("`") ? inside : inside.replace(/\\(["\\])/g, "$1")).normalize();
}

export function numberOf({ image }: IToken): { value: number; unit?: string } {
  const [, digits = "", unit] = /^(0x[\da-f]+|[\d_.]+)(.+)?$/i.exec(image) ?? [];
  const value = Number(digits.replaceAll("_", ""));
  return unit === undefined ? { value } : { value, unit };
}
