/** Refuses the globs whose matching could take for ever. */
import { counted } from "../../diagnostic/wording.js";
import { fault } from "../faults.js";
import { MAX_CHOICES, MAX_GLOB_LENGTH, MAX_STARS } from "../limits.js";
import type { Path } from "../rule.js";

/** A group that repeats and holds a repetition or is followed by another, as in `+(a*)` and `+(a)+(a)`. */
const repeatsTwice = /[*+]\([^)]*[*+]|[*+]\([^)]*\)[*+]\(|[*+|][^()]*\)\+/;

const choiceMark = "\0";

export function refuseCostlyGlob({ text, span }: Path): void {
  const excess = describeExcess(text);
  if (excess) throw fault("limit", `this glob has ${excess}`, span, "write it as a list of simpler globs");
}

function describeExcess(glob: string): string | undefined {
  if (glob.length > MAX_GLOB_LENGTH) return `more than ${counted(MAX_GLOB_LENGTH, "character")}`;
  const chosen = pickCostliestChoice(glob);
  if (countChoices(chosen) > MAX_CHOICES) return `more than ${MAX_CHOICES} choices in a row`;
  const segments = chosen.replaceAll(choiceMark, "").split("/");
  if (segments.filter((segment) => segment === "**").length > MAX_STARS)
    return `more than ${MAX_STARS} \`**\``;
  if (segments.some((segment) => countStars(segment) > MAX_STARS))
    return `more than ${MAX_STARS} \`*\` in one name`;
  return repeatsTwice.test(glob) ? "a repetition of a repetition" : undefined;
}

/** The glob with each `{a,b}` and `(a|b)` replaced by a mark and its costliest alternative. */
function pickCostliestChoice(glob: string): string {
  const cost = (text: string): number => countStars(text) + countChoices(text);
  const choose = (group: string): string =>
    choiceMark +
    group
      .slice(1, -1)
      .split(/[,|]/)
      .reduce((most, other) => (cost(other) > cost(most) ? other : most));
  let chosen = glob;
  for (let before = ""; before !== chosen;) {
    before = chosen;
    chosen = chosen.replace(/[{(][^{}()]*[})]/g, choose);
  }
  return chosen;
}

function countChoices(text: string): number {
  return text.split(choiceMark).length - 1;
}

function countStars(text: string): number {
  return text.split(/\*+/).length - 1;
}
