import { HELPERS } from "./helpers.js";

const KEYWORDS = `arguments as async await break case catch class const continue debugger default delete do else enum
  eval export extends false finally for function if implements import in instanceof interface let new null of package
  private protected public return static super switch this throw true try typeof var void while with yield`;
const GLOBALS = `Array Error Infinity JSON Map Math NaN Number Object Promise Set Symbol WeakMap undefined globalThis
  exports module require __dirname __filename __esModule __proto__ then`;
const OURS = `assertInvariants bounds driver event initialStates invariants isTerminal next node outcomes state states
  transition violations`;

const RESERVED = new Set([...`${KEYWORDS} ${GLOBALS} ${OURS}`.split(/\s+/), ...HELPERS]);

/** An identifier like `name` that means nothing else. */
export function freshName(name: string, isTaken: (identifier: string) => boolean): string {
  const stem = name.replace(/[^\w$À-ÖØ-öø-ɏа-яА-Я一-龥]/gu, "_").replace(/^(?=\d|$)/, "_");
  let identifier = RESERVED.has(stem) ? `${stem}_` : stem;
  for (let number = 2; isTaken(identifier); number++) identifier = `${stem}${number}`;
  return identifier;
}
