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
  | { readonly kind: "string" }
  | { readonly kind: "set"; readonly of: Type }
  | { readonly kind: "seq"; readonly of: Type }
  | { readonly kind: "map"; readonly key: Type; readonly value: Type }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  /** Its fields are ordered by name. */
  | { readonly kind: "record"; readonly fields: readonly FieldType[] }
  /** What one channel carries. */
  | { readonly kind: "message"; readonly variants: readonly MessageVariant[] };
