/** The values that tokens spell. */
import type { IToken } from "chevrotain";
import { OpenString, Word } from "./tokens.js";

export const UNITS = "ns us μs µs ms s m h d B KB MB GB TB KiB MiB GiB TiB %".split(" ");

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

/** A date that starts with its year, as YYYY-MM-DD. Other orders are ambiguous, and so no date. */
export function isoDate(text: string): string | undefined {
  const [, year, month = "", day = ""] =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]\d\d:.*)?$/.exec(text.trim()) ?? [];
  const date = `${year ?? ""}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = Date.parse(date);
  return year && !Number.isNaN(time) && new Date(time).toISOString().startsWith(date) ? date : undefined;
}
