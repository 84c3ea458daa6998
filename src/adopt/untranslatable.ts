/** Ends the translation of one rule or option. Its message is the reason that the user reads. */
export class Untranslatable extends Error {}

/** The rule says nothing about any file that exists, and a spec may not name files that don't. */
export class Dormant extends Untranslatable {}

/** Takes down a way in which a translation differs from its original. */
export type Note = (difference: string) => void;

const reasons: Readonly<Record<string, string>> = {
  license: "licences of packages are not read",
  licenseNot: "licences of packages are not read",
};

/** A condition that is left out would change what the rule means. */
export function requireOnly(restriction: object, known: readonly string[]): void {
  const other = Object.entries(restriction).find(
    ([key, value]) => value !== undefined && !known.includes(key),
  );
  if (other) throw new Untranslatable(reasons[other[0]] ?? `\`${other[0]}\` has no counterpart here`);
}
