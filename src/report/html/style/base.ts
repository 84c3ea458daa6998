/** Colours, type, and the frame of the page. */
export const BASE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --sunken: #f1f3f6; --line: #dde1e7;
  --ink: #1a202b; --soft: #596374;
  --accent: #2456c9; --accent-wash: #e5edfd;
  --good: #14703b; --good-wash: #e1f5e8;
  --bad: #bb2430; --bad-wash: #fde8e9;
  --unsure: #835400; --unsure-wash: #fcf0d3;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0e1117; --card: #161b23; --sunken: #1e242e; --line: #2e3643;
    --ink: #e5e9f0; --soft: #9ba6b7;
    --accent: #8ab0ff; --accent-wash: #1b2c4e;
    --good: #69d491; --good-wash: #14301f;
    --bad: #ff9197; --bad-wash: #421c22;
    --unsure: #edc163; --unsure-wash: #372b10;
  }
}
.good { --tone: var(--good); --wash: var(--good-wash); }
.bad { --tone: var(--bad); --wash: var(--bad-wash); }
.unsure { --tone: var(--unsure); --wash: var(--unsure-wash); }
.plain { --tone: var(--soft); --wash: var(--sunken); }

* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding: 64px 0 16px; -webkit-text-size-adjust: 100%; }
body {
  margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif;
}
h1, h2, h3, h4, p, ol, ul, dl, dd, pre { margin: 0; padding: 0; }
ol, ul { list-style: none; }
a { color: var(--accent); }
code, pre, .place { font: 13px/1.55 var(--mono); }
pre { overflow-x: auto; }
button, input, select { font: inherit; color: inherit; }
button { cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.place, .lead, .count, .paging, .soft { color: var(--soft); }
.place { font-size: 12px; }

header, nav, main { padding-inline: max(16px, 50% - 580px); }
header { padding-block: 32px 24px; background: var(--card); border-top: 4px solid var(--tone); }
.eyebrow { color: var(--soft); font-size: 13px; font-weight: 600; }
h1 { margin: 4px 0; font-size: clamp(24px, 5vw, 32px); line-height: 1.25; letter-spacing: -0.02em; }
h1 span { color: var(--tone); }
nav {
  position: sticky; top: 0; z-index: 5; display: flex; gap: 24px; overflow-x: auto;
  background: var(--card); border-bottom: 1px solid var(--line);
}
nav a { padding: 11px 0; color: inherit; font-weight: 600; font-size: 14px; text-decoration: none; white-space: nowrap; outline-offset: -2px !important; }
nav a:hover { color: var(--accent); }
.count { padding: 1px 7px; border-radius: 10px; background: var(--sunken); font-size: 12px; font-weight: 600; }
main { padding-bottom: 64px; }
main > section { margin-top: 40px; }
h2 { font-size: 20px; letter-spacing: -0.01em; }
h3 { font-size: 16px; font-weight: 600; }
.body { margin-top: 14px; }
.body, .list, .list > .items { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }

.card { padding: 16px 20px; background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
.card > * + * { margin-top: 10px; }
.meta { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 10px; }
.meta .place { margin-left: auto; }
.badge {
  padding: 1px 9px; border-radius: 10px; background: var(--wash); color: var(--tone);
  font-size: 12px; font-weight: 600; white-space: nowrap;
}
.facts { display: grid; grid-template-columns: 72px minmax(0, 1fr); gap: 4px 12px; align-items: baseline; font-size: 14px; }
.facts dt { grid-column: 1; color: var(--soft); }
.facts dd { grid-column: 2; }
.facts .place { display: inline-block; }
.facts :is(b, dd > code:first-child) { margin-right: 4px; }
.controls button, .more, .filters > * {
  padding: 6px 14px; background: var(--card); border: 1px solid var(--line); border-radius: 7px; font-size: 14px;
}
.controls button:hover, .more:hover { border-color: var(--accent); }
@media (max-width: 600px) {
  .card { padding: 14px; }
  .meta .place { margin-left: 0; }
  .facts { grid-template-columns: 60px minmax(0, 1fr); gap: 4px 8px; }
}
@media print { nav, .filters, .controls, .more { display: none; } .finding { break-inside: avoid; } }
`;
