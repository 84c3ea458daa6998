/** A value as people and other programs see it. Sets and maps are in ascending order. */
export type Value =
  | boolean
  | number
  | string
  | { readonly set: readonly Value[] }
  | { readonly seq: readonly Value[] }
  | { readonly tuple: readonly Value[] }
  | { readonly map: readonly (readonly [key: Value, value: Value])[] }
  | { readonly record: Readonly<Record<string, Value>> }
  | Variant;

/** A channel's message, or else a value of an enum without fields, of one with fields, or of an `Option`. */
export interface Variant {
  readonly message: string;
  readonly fields: Readonly<Record<string, Value>>;
  readonly form?: "word" | "enum" | "option";
}

/** A variant as JSON and TypeScript hold it. An option in an option is boxed, or `some(none)` would be `none`. */
export function flattenVariant(
  { message, fields, form }: Variant,
  convert: (value: Value) => unknown,
): unknown {
  if (form === "word") return message;
  const converted = Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, convert(field)]));
  if (form !== "option") return { message, fields: converted };
  const { value } = fields;
  if (value === undefined) return null;
  return hasForm(value, "option") ? converted : converted.value;
}

export function hasForm(value: Value, form: Variant["form"]): boolean {
  return typeof value === "object" && "form" in value && value.form === form;
}

/** A value as a spec would write it. */
export function printValue(value: Value): string {
  const all = (items: readonly Value[]): string => items.map(printValue).join(", ");
  const named = (fields: Readonly<Record<string, Value>>): string =>
    Object.entries(fields)
      .map(([name, field]) => `${name}: ${printValue(field)}`)
      .join(", ");
  if (typeof value !== "object") return JSON.stringify(value);
  if ("set" in value) return `{${all(value.set)}}`;
  if ("seq" in value) return `[${all(value.seq)}]`;
  if ("tuple" in value) return `(${all(value.tuple)})`;
  if ("map" in value) return `{${value.map.map((entry) => entry.map(printValue).join(" -> ")).join(", ")}}`;
  if ("record" in value) return `{ ${named(value.record)} }`;
  const { message, fields, form } = value;
  if (form && Object.keys(fields).length === 0) return message;
  return `${message}(${form === "option" ? all(Object.values(fields)) : named(fields)})`;
}

/** Orders values of one type. As in TLC, a smaller collection comes first, and items decide between equal sizes. */
export function compareValues(a: Value, b: Value): number {
  if (typeof a !== "object" || typeof b !== "object") return a === b ? 0 : a < b ? -1 : 1;
  const [these, those] = [itemsOf(a), itemsOf(b)];
  let order = these.length - those.length;
  for (let index = 0; order === 0 && index < these.length; index++)
    order = compareValues(these[index]!, those[index]!);
  return order;
}

/** How many values these are, with all that is inside them. */
export function weightOf(values: readonly Value[]): number {
  return values.reduce<number>(
    (sum, value) => sum + 1 + (typeof value === "object" ? weightOf(itemsOf(value)) : 0),
    0,
  );
}

export function itemsOf(value: Extract<Value, object>): readonly Value[] {
  if ("set" in value) return value.set;
  if ("seq" in value) return value.seq;
  if ("tuple" in value) return value.tuple;
  if ("map" in value) return value.map.flat();
  return "record" in value ? Object.values(value.record) : [value.message, ...Object.values(value.fields)];
}
