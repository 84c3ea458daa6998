/** Who imports whom, as a table whose cells open to the imports behind them. */
import type { Dependency, ImportView, Overview } from "../../diagnostic/overview.js";
import { describePlace } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import { type Markup, markup } from "./markup.js";
import { longList, type HtmlSection, type Tone } from "./parts.js";

const LOOKS: Readonly<Record<Dependency["status"], { tone?: Tone; word: string }>> = {
  allowed: { word: "allowed" },
  debt: { tone: "unsure", word: "known debt" },
  forbidden: { tone: "bad", word: "forbidden" },
};

export function matrixSection({ components, dependencies }: Overview): HtmlSection[] {
  if (dependencies.length === 0) return [];
  const indexes = new Map(dependencies.map(({ from, to }, index) => [JSON.stringify([from, to]), index]));
  const linked = new Set(dependencies.flatMap(({ from, to }) => [from, to]));
  const columns = components.filter(({ name, files }) => files > 0 || linked.has(name));
  const rows = columns.filter(({ kind }) => kind !== "package");

  function cellAt(from: string, to: string): Markup {
    const index = indexes.get(JSON.stringify([from, to]));
    if (index !== undefined) return cell(dependencies[index]!, index);
    return from === to ? markup`<td class="self"></td>` : markup`<td></td>`;
  }

  const body = markup`<div class="matrix">
    <div class="card">
      <div class="scroller">
        <table role="grid" aria-label="Imports between components">
          <thead><tr><th class="corner">imports →</th>${columns.map(({ name }) => heading(name, "col"))}</tr></thead>
          <tbody>${rows.map(({ name }) => markup`<tr>${heading(name, "row")}${columns.map((to) => cellAt(name, to.name))}</tr>`)}</tbody>
        </table>
      </div>
      <p class="legend">${Object.entries(LOOKS).map(([status, { tone, word }]) => markup`<span class="badge ${tone} ${status}">${word}</span>`)}</p>
    </div>
    <section class="card" id="imports" aria-label="Imports behind the cell">
      <p class="soft">Choose a number to see the imports behind it.</p>
    </section>
  </div>
  ${dependencies.map(importsBehind)}`;
  const lead = "Each row imports from the columns.";
  return [{ id: "matrix", title: "Dependencies", lead, body }];
}

function heading(name: string, scope: "row" | "col"): Markup {
  return markup`<th scope="${scope}" title="${name}"><span>${name}</span></th>`;
}

function cell({ from, to, status, imports }: Dependency, index: number): Markup {
  const { tone, word } = LOOKS[status];
  const label = `${from} → ${to}: ${counted(imports.length, "import")}, ${word}`;
  return markup`<td class="${tone}"><button type="button" tabindex="-1" value="imports-${index}" title="${label}"
    aria-label="${label}" aria-expanded="false" aria-controls="imports">${imports.length}</button></td>`;
}

function importsBehind({ from, to, imports }: Dependency, index: number): Markup {
  const gravity = ({ breaks }: ImportView): number =>
    breaks.length === 0 ? 0 : breaks.every(({ excused }) => excused) ? 1 : 2;
  const gravestFirst = imports.toSorted((one, other) => gravity(other) - gravity(one));
  return markup`<template id="imports-${index}"><div>
    <h3>${from} → ${to} <span class="count">${counted(imports.length, "import")}</span></h3>
    ${longList(gravestFirst.map(importRow))}
  </div></template>`;
}

function importRow(imported: ImportView): Markup {
  const breaches = imported.breaks.map(({ constraint, excused }) =>
    excused
      ? markup`<span class="badge unsure">${constraint}, excused</span> `
      : markup`<span class="badge bad">${constraint}</span> `,
  );
  return markup`<li><code>${describePlace(imported)}</code>
    <code class="soft">→ ${imported.target}${imported.typeOnly && " (types only)"}</code>${breaches}</li>`;
}
