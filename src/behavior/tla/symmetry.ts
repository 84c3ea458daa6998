/** Symmetric values are strings in the module, which suits Apalache. TLC's config makes model values of them. */
import type { TlaContext } from "./context.js";
import { definition, quoted } from "./text.js";

export function defineSymmetricValues({ symmetricValues }: TlaContext): string[] {
  const lines = [...symmetricValues].map(([value, name]) => definition(name, quoted(value)));
  return lines.length > 0 ? [lines.join("\n")] : [];
}

/** TLC builds every renaming from the swaps. */
export function defineSymmetry(scope: TlaContext): string[] {
  if (!scope.machine.symmetric) return [];
  const swaps = scope.machine.symmetric.map(({ parameter }) => {
    const set = scope.parameters[parameter]!;
    return scope.fresh("a", (a) =>
      scope.fresh("b", (b) =>
        scope.fresh(
          "x",
          (x) =>
            `{[${x} \\in ${set} |-> IF ${x} = ${a} THEN ${b} ELSE IF ${x} = ${b} THEN ${a} ELSE ${x}] : ${a}, ${b} \\in ${set}}`,
        ),
      ),
    );
  });
  return [definition(scope.symmetry, swaps.join(" \\union "))];
}
