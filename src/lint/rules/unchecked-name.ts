/** The compiler sees a `function`, a `let` or an `event` only through a behaviour that uses it. */
import { assemble } from "../../behavior/compile/assemble.js";
import { compileMachines } from "../../behavior/compile/compile.js";
import { standingStill } from "../../behavior/compile/composition.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import type { FunctionDeclaration } from "../../language/declaration.js";
import type { Home, Spec } from "../../language/spec.js";
import { descendantsOf } from "../../language/walk.js";
import type { Finding } from "../finding.js";

const placeKey = ({ file, line, column }: Partial<Span>): string => JSON.stringify([file, line, column]);

export function findUncheckedNames(spec: Spec): Finding[] {
  const ofLets = listValues(spec).flatMap(({ name, value, home }) =>
    findUnknownNames(spec, { kind: "function", name, parameters: [], body: value }, home),
  );
  const found = [
    ...spec.functions.flatMap((declaration) => findUnknownNames(spec, declaration, declaration.home)),
    ...ofLets,
    ...spec.events.flatMap(({ name, payload: type, home }) => {
      const body = { kind: "boolean", value: true, span: name.span } as const;
      return findUnknownNames(spec, { kind: "function", name, parameters: [{ name, type }], body }, home);
    }),
  ];
  if (found.length === 0) return [];
  const told = new Set(compileMachines(spec).diagnostics.map(placeKey));
  return found
    .filter((fault) => !told.has(placeKey(fault)))
    .map(({ message, help, file, line, column, endLine, endColumn }) => ({
      message,
      help,
      span: { file, line, column, endLine, endColumn } as Span,
    }));
}

/** The `let`s that cannot be scopes. A scope's names may be folders or classes, which only the code can settle. */
function listValues({
  lets,
  behaviors,
  components,
  constraints,
  predicates,
  patterns,
  applications,
}: Spec): Spec["lets"] {
  if (behaviors.length === 0) return [];
  const applied = [...applications, ...behaviors.flatMap((behavior) => behavior.applications)];
  if ([components, constraints, predicates, patterns, applied].every(({ length }) => length === 0))
    return lets;
  return lets.filter(({ value }) => {
    const kinds = new Set([...descendantsOf(value)].map(({ kind }) => kind));
    const mayBeRule = kinds.has("call") || kinds.has("method") || kinds.has("member");
    return !mayBeRule && [...descendantsOf(value)].some((part) => part.kind === "number" && !part.unit);
  });
}

/** Compiles it in a behaviour that has nothing else. */
function findUnknownNames(spec: Spec, declaration: FunctionDeclaration, home: Home): Diagnostic[] {
  const { name, body } = declaration;
  const condition = { kind: "boolean", value: true, span: name.span } as const;
  const host = standingStill({ kind: "invariant", name: { ...name, text: "(lint)" }, home, condition });
  const faults: Diagnostic[] = [];
  assemble(spec, { ...host, functions: [declaration] }, new Map(), faults);
  // What it uses is judged on its own, and may be a scope.
  const last = Math.max(
    body.span.endLine,
    ...declaration.parameters.map(({ type }) => type?.span.endLine ?? 0),
  );
  return faults.filter(
    ({ code, file, line = 0 }) =>
      code === "unknown-name" && file === name.span.file && line >= name.span.line && line <= last,
  );
}
