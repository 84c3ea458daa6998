/** The components as a picture, and the constraints that they were held to. */
import type { Overview } from "../../diagnostic/overview.js";
import type { Report } from "../../diagnostic/report.js";
import { componentsAsSvg } from "../diagram/svg.js";
import { markup } from "./markup.js";
import { badge, figure, place, type HtmlSection } from "./parts.js";

export function componentsSection(overview: Overview): HtmlSection[] {
  if (overview.components.length === 0) return [];
  const count = overview.components.filter(({ kind }) => kind === "component").length || undefined;
  const body = markup`<div class="card">${figure(componentsAsSvg(overview), "Component diagram")}</div>`;
  return [{ id: "components", title: "Components", count, body }];
}

export function rulesSection({ constraints, budgets }: Report): HtmlSection[] {
  const rows = [
    ...constraints.map(({ name, status }) => markup`<li>${badge(status)} <span>${name}</span></li>`),
    ...budgets.map(
      (budget) => markup`<li>${badge("not measured")} <span>${budget.text} ${place(budget)}</span></li>`,
    ),
  ];
  if (rows.length === 0) return [];
  return [
    {
      id: "rules",
      title: "Constraints",
      count: rows.length,
      body: markup`<ul class="card rules">${rows}</ul>`,
    },
  ];
}
