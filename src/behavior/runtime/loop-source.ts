import type { TermOf } from "../term.js";
import { holdsSymmetric } from "../type.js";

/** The statements that run a binder and return its value, given the JavaScript of its parts. */
export function loopSource(
  term: TermOf<"binder">,
  item: string,
  items: string,
  body: string,
  site: number,
): string {
  const isUnordered = term.binder === "choose" && term.type.kind !== "int";
  const domain = isUnordered ? `support.ascending(${items}, ${site})` : items;
  // To stop early would let the order of symmetric values decide whether an item without a value is met.
  const triesAll = term.domain.type.kind === "set" && holdsSymmetric(term.local.type);
  const [each, after] = {
    forall: triesAll ? [`if (!${body}) settled = 1;`, "1 - settled"] : [`if (!${body}) return 0;`, "1"],
    exists: triesAll ? [`if (${body}) settled = 1;`, "settled"] : [`if (${body}) return 1;`, "0"],
    choose: [`if (${body}) return ${item};`, `support.fail(${site}, "there is nothing to choose")`],
    filter: [`if (${body}) found.push(${item});`, "heap.row(found)"],
    map: [`found.push(${body});`, term.type.kind === "set" ? "heap.set(found)" : "heap.row(found)"],
    fun: [`found.push(${body});`, "heap.row(heap.items(domain).concat(found))"],
  }[term.binder] as [string, string];
  return `const domain = ${domain}${each.includes("found") ? ", found = []" : ""};${triesAll ? " let settled = 0;" : ""}
      for (let index = 0, size = support.spend(heap.length(domain)); index < size; index++) {
        const ${item} = heap.item(domain, index); ${each}
      }
      return ${after};`;
}
