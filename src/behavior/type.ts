export interface FieldType {
  readonly name: string;
  readonly type: Type;
}

export interface MessageVariant {
  readonly name: string;
  /** Ordered by name. */
  readonly fields: readonly FieldType[];
}

export type Type =
  | { readonly kind: "bool" }
  /** `Nat` and `Int` are one type. `natural` is a bound, which counts only in the type of a variable. */
  | { readonly kind: "int"; readonly natural?: true }
  /** An enum without fields is a string that is one of its `values`. A symmetric value is one that no spec can write. */
  | {
      readonly kind: "string";
      readonly enum?: { readonly name: string; readonly values: readonly string[] };
      readonly symmetric?: string;
    }
  | { readonly kind: "set"; readonly of: Type }
  | { readonly kind: "seq"; readonly of: Type }
  | { readonly kind: "map"; readonly key: Type; readonly value: Type }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  /** Its fields are ordered by name. */
  | { readonly kind: "record"; readonly fields: readonly FieldType[] }
  /** What one channel carries, an enum with fields, or an `Option`, whose variants are `none` and `some(value)`. */
  | {
      readonly kind: "message";
      readonly variants: readonly MessageVariant[];
      readonly enum?: string;
      readonly optional?: true;
    };

export function innerTypes(type: Type): readonly Type[] {
  if ("of" in type) return [type.of];
  if ("key" in type) return [type.key, type.value];
  if ("items" in type) return type.items;
  if ("variants" in type) return type.variants.flatMap(({ fields }) => fields.map((field) => field.type));
  return "fields" in type ? type.fields.map((field) => field.type) : [];
}

export function holdsSymmetric(type: Type): boolean {
  return "symmetric" in type || innerTypes(type).some(holdsSymmetric);
}
