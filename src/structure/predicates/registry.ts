import { acyclic } from "./acyclic.js";
import { contains } from "./contains.js";
import { depends } from "./depends.js";
import { dependsOnly } from "./depends-only.js";
import { dependsTransitively } from "./depends-transitively.js";
import { implementsRelation } from "./implements.js";
import { independent } from "./independent.js";
import { layered } from "./layered.js";
import { noOrphans } from "./no-orphans.js";
import { onlyThrough } from "./only-through.js";
import type { Predicate } from "./predicate.js";
import { reachableFrom } from "./reachable-from.js";
import { references } from "./references.js";

const predicates = [
  depends,
  dependsTransitively,
  references,
  implementsRelation,
  contains,
  dependsOnly,
  onlyThrough,
  layered,
  independent,
  acyclic,
  reachableFrom,
  noOrphans,
];

export const builtIns: ReadonlyMap<string, Predicate> = new Map(predicates.map((one) => [one.name, one]));
