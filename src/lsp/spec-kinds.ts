/** The protocol's kinds, by which an editor picks an icon. */
import { CompletionItemKind as Item, SymbolKind as Icon } from "vscode-languageserver";
import type { Completion } from "../navigation/complete.js";
import type { SymbolKind } from "../navigation/symbols.js";

export const KINDS: Record<SymbolKind, readonly [Icon, Item]> = {
  system: [Icon.Namespace, Item.Module],
  component: [Icon.Module, Item.Module],
  constraint: [Icon.Interface, Item.Interface],
  predicate: [Icon.Function, Item.Function],
  function: [Icon.Function, Item.Function],
  let: [Icon.Constant, Item.Constant],
  parameter: [Icon.Constant, Item.Constant],
  invariant: [Icon.Boolean, Item.Property],
  property: [Icon.Property, Item.Property],
  type: [Icon.Struct, Item.Struct],
  variant: [Icon.EnumMember, Item.EnumMember],
  state: [Icon.EnumMember, Item.EnumMember],
  behavior: [Icon.Class, Item.Class],
  pattern: [Icon.Class, Item.Class],
  rationale: [Icon.String, Item.Text],
  scenario: [Icon.Method, Item.Method],
  event: [Icon.Event, Item.Event],
  message: [Icon.Event, Item.Event],
  channel: [Icon.Array, Item.Variable],
  variable: [Icon.Variable, Item.Variable],
  local: [Icon.Variable, Item.Variable],
};

export function toItemKind({ kind }: Completion): Item {
  switch (kind) {
    case "keyword":
      return Item.Keyword;
    case "built-in":
      return Item.Function;
    case "code":
      return Item.Reference;
    case "file":
      return Item.File;
    case "folder":
      return Item.Folder;
    case "package":
    case "tag":
      return Item.Value;
    default:
      return KINDS[kind][1];
  }
}
