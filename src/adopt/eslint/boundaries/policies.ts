/** Brings the plugin's rules, in each syntax that it has had, to one form. */
import { Untranslatable } from "../../untranslatable.js";
import { type Fields, isFields, readFields, readList, readStrings, readText } from "../values.js";

/** All of its parts must fit. They have the keys of the current syntax. */
export interface SelectorEnd {
  readonly element?: Fields;
  readonly file?: Fields;
  readonly module?: Fields;
}

export interface Selector {
  readonly from: SelectorEnd;
  readonly to: SelectorEnd;
  readonly dependency: Fields;
}

export interface Policy {
  readonly allow: readonly Selector[];
  readonly disallow: readonly Selector[];
  readonly message?: string;
  /** Whose captures a bare `${name}` means. */
  readonly side: "from" | "to";
}

export type Syntax = "dependencies" | "entry-point" | "external";

export function readPolicies(options: Fields, syntax: Syntax): Policy[] {
  return readList(options.policies ?? options.rules).map((written) => {
    const policy = readFields(written, [
      "from",
      "to",
      "target",
      "dependency",
      "allow",
      "disallow",
      "importKind",
      "message",
    ]);
    const outer = readSelectors({ ...policy, to: policy.to ?? policy.target });
    const read = (effect: unknown): Selector[] =>
      readEffect(effect, syntax, policy.from === undefined && policy.to !== undefined).flatMap((inner) =>
        outer.map((one) => ({
          from: mergeEntities(one.from, inner.from),
          to: mergeEntities(one.to, inner.to),
          dependency: { kind: policy.importKind, ...one.dependency, ...inner.dependency },
        })),
      );
    return {
      allow: read(policy.allow),
      disallow: read(policy.disallow),
      message: readText(policy.message ?? options.message),
      side: policy.from === undefined ? "to" : "from",
    };
  });
}

function readEffect(effect: unknown, syntax: Syntax, namesImporter: boolean): Selector[] {
  if (syntax === "entry-point")
    return readStrings(effect).flatMap((fileInternalPath) => readSelectors({ to: { fileInternalPath } }));
  return splitEntries(effect).flatMap((entry) => {
    if (syntax === "external") {
      const [source, details] = readList(entry);
      const { path, specifiers } = readFields(details, ["path", "specifiers"]);
      const internalPath =
        path === undefined ? undefined : readStrings(path).map((one) => one.replace(/^\//, ""));
      return [{ from: {}, to: { module: { source, internalPath } }, dependency: { specifiers } }];
    }
    if (isFields(entry) && (entry.from ?? entry.to ?? entry.dependency)) return readSelectors(entry);
    return readSelectors(namesImporter ? { from: [entry] } : { to: [entry] });
  });
}

/** `["feature", { name: "cart" }]` is one entry, not two. */
function splitEntries(value: unknown): unknown[] {
  const list = readList(value);
  const [type, captured] = list;
  const isPair =
    list.length === 2 &&
    typeof type === "string" &&
    isFields(captured) &&
    !["type", "element", "from", "to"].some((key) => key in captured);
  return isPair ? [list] : list;
}

function readSelectors({ from, to, dependency }: Fields): Selector[] {
  return readEntities(from).flatMap((importer) =>
    readEntities(to).flatMap((target) =>
      readList(dependency ?? {}).map((written) => {
        const { module: source, ...rest } = readFields(written);
        return {
          from: importer,
          to: source === undefined ? target : mergeEntities(target, { module: { source } }),
          dependency: rest,
        };
      }),
    ),
  );
}

function readEntities(value: unknown): SelectorEnd[] {
  if (value === undefined) return [{}];
  return splitEntries(value).flatMap((entry): SelectorEnd[] => {
    if (!isFields(entry)) return [{ element: readElement(entry) }];
    if (!(entry.element ?? entry.file ?? entry.module)) {
      const { origin, ...element } = entry;
      if (element.path !== undefined)
        throw new Untranslatable("`path` outside `element` or `file` has no counterpart here");
      return [{ element: readElement(element), module: origin === undefined ? {} : { origin } }];
    }
    return splitEntries(entry.element ?? {}).flatMap((element) =>
      readList(entry.file ?? {}).flatMap((file) =>
        readList(entry.module ?? {}).map((module) => ({
          element: readElement(element),
          file: readFields(file),
          module: readFields(module),
        })),
      ),
    );
  });
}

function readElement(entry: unknown): Fields {
  if (isFields(entry)) {
    const { internalPath, elementPath, ...rest } = entry;
    return {
      ...rest,
      ...(internalPath === undefined ? {} : { fileInternalPath: internalPath }),
      ...(elementPath === undefined ? {} : { path: elementPath }),
    };
  }
  const [type, captured] = readList(entry);
  return captured === undefined ? { type } : { type, captured };
}

function mergeEntities(outer: SelectorEnd, inner: SelectorEnd): SelectorEnd {
  const [first, second] = [outer.element?.captured, inner.element?.captured];
  const captured = isFields(first) && isFields(second) ? { captured: { ...first, ...second } } : {};
  return {
    element: { ...outer.element, ...inner.element, ...captured },
    file: { ...outer.file, ...inner.file },
    module: { ...outer.module, ...inner.module },
  };
}
