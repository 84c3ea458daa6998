/** `import/no-cycle`. */
import { ERASED, operand } from "./regions.js";
import type { Translator } from "./translator.js";
import { readFields } from "./values.js";

export const noCycle: Translator = {
  names: ["import/no-cycle", "import-x/no-cycle"],
  translate(use, { draft, codebase }) {
    draft.constraint(use, (note) => {
      const { maxDepth, allowUnsafeDynamicCyclicDependency } = readFields(use.options[0]);
      if (typeof maxDepth === "number" && Number.isFinite(maxDepth))
        note("`maxDepth` is left out, so longer cycles are found too");
      const linted = new Set(use.files);
      const imports = use.files.flatMap((file) => codebase.importsOf(file));
      if (imports.some(({ to }) => to !== undefined && codebase.isSource(to) && !linted.has(to)))
        note("a cycle through a file for which the rule is off is not found");
      if (imports.some((one) => one.to !== undefined && !one.typeOnly && codebase.isErased(one)))
        note(ERASED);
      const files = use.scope === undefined ? 'files("**")' : `files("**") & ${operand(use.scope)}`;
      return [`acyclic(${files}) ignoring types${allowUnsafeDynamicCyclicDependency ? ", dynamic" : ""}`];
    });
  },
};
