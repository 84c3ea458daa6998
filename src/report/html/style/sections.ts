/** What each section adds to the base. */
export const SECTIONS = `
.figure label { display: flex; gap: 4px; width: fit-content; margin: 0 0 4px auto; color: var(--soft); font-size: 13px; }
.figure > div { overflow: auto; }
.figure svg {
  display: block; margin: auto; max-width: 100%; height: auto; max-height: 80vh;
  --arch-paper: var(--card); --arch-ink: var(--ink); --arch-forbidden: var(--bad);
}
.figure:has(:checked) > div { max-height: 80vh; }
.figure:has(input:checked) svg { max-width: none; max-height: none; }
.faded { stroke-opacity: 0.12; fill-opacity: 0.12; }
.current rect { fill: var(--accent); stroke: var(--accent); }
.current rect + rect { stroke: var(--card); }
.current .arch-name { fill: var(--card); }

.filters { display: flex; flex-wrap: wrap; gap: 8px; }
.filters input { flex: 1 1 260px; min-width: 0; }
.filters ::placeholder { color: var(--soft); }
.filters select { flex: 0 1 220px; min-width: 0; }
@media (max-width: 600px) { .filters select { flex-grow: 1; } }
.paging { display: flex; align-items: center; justify-content: space-between; font-size: 14px; }
.more { color: var(--ink); }
.finding .meta b { font-size: 14px; }
h3 code { font-size: 0.92em; font-weight: inherit; }
.source { display: flex; gap: 14px; padding: 8px 12px; background: var(--sunken); border-radius: 6px; white-space: pre-wrap; }
.source span { flex: none; color: var(--soft); user-select: none; }
mark { background: var(--bad-wash); color: var(--bad); border-bottom: 1px solid; }

.rules { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr)); gap: 8px 32px; }
.rules > li { display: flex; align-items: baseline; gap: 8px; margin: 0; font-size: 14px; }
.rules .badge { flex: none; }

.scroller { max-height: calc(100vh - 110px); overflow: auto; scroll-padding: 150px 0 0 min(200px, 40vw); }
table { border-spacing: 2px; font-size: 13px; }
th { position: sticky; background: var(--card); box-shadow: 0 0 0 2px var(--card); font-weight: 500; white-space: nowrap; }
th span { display: block; overflow: hidden; text-overflow: ellipsis; }
thead th { top: 0; z-index: 2; padding: 0 0 6px; vertical-align: bottom; }
thead th span { max-height: 140px; margin: auto; writing-mode: vertical-rl; rotate: 180deg; text-align: left; }
thead th.corner { left: 0; z-index: 3; padding-right: 10px; color: var(--soft); font-weight: 400; text-align: right; }
tbody th { left: 0; z-index: 1; padding: 0 10px 0 0; text-align: right; }
tbody th span { max-width: min(190px, 34vw); margin-left: auto; }
tbody tr:is(:hover, :focus-within) th { color: var(--accent); }
tbody td { width: 34px; min-width: 34px; height: 30px; padding: 0; background: var(--sunken); border-radius: 4px; }
tbody td.self { background: linear-gradient(to top right, transparent 48%, var(--line) 48% 52%, transparent 52%); }
td button {
  display: block; width: 100%; height: 30px; border: 0; border-radius: 4px; padding: 0 4px; white-space: nowrap;
  background: var(--wash, var(--accent-wash)); color: var(--tone, var(--accent)); font-weight: 600;
}
td.bad button { text-decoration: underline; box-shadow: inset 0 0 0 1px; }
td button:hover { box-shadow: inset 0 0 0 2px; }
td button[aria-expanded="true"] { background: var(--tone, var(--accent)); color: var(--card); }
td:focus-visible, tbody td button:focus-visible { outline: 2px solid var(--ink) !important; outline-offset: 0 !important; }
.matrix { display: flex; flex-wrap: wrap; gap: 12px; }
.matrix > .card { flex: 1 1 auto; min-width: 0; }
.matrix table { margin: auto; }
.matrix > #imports { flex: 1000 0 min(300px, 100%); max-height: calc(100vh - 44px); overflow: auto; }
@media (min-width: 900px) { .matrix { flex-wrap: nowrap; } }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 8px; }
.legend .allowed { --tone: var(--accent); --wash: var(--accent-wash); }
.legend .forbidden { text-decoration: underline; box-shadow: inset 0 0 0 1px; }
.legend .debt, td.unsure button { outline: 1px dotted; outline-offset: -1px; }
#imports .badge { white-space: normal; }
#imports li { padding: 7px 0; border-top: 1px solid var(--line); }
#imports li code { display: block; font-size: 12px; }
#imports .items { margin-top: 10px; }

.decision .facts { grid-template-columns: 90px minmax(0, 1fr); }
.machine > .rules { padding-bottom: 6px; }
details { border-top: 1px solid var(--line); padding-top: 10px; }
summary { cursor: pointer; font-weight: 600; }
.run { scroll-margin-top: 48px; display: grid; grid-template-columns: minmax(0, 1fr); gap: 24px; margin-top: 12px; }
@media (min-width: 900px) { .run:has(.figure) { grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); } }
.controls { display: flex; align-items: center; gap: 8px; margin-bottom: 10px; }
.controls span { margin-left: auto; color: var(--soft); font-size: 14px; }
.controls .next { background: var(--accent); border-color: var(--accent); color: var(--card); font-weight: 600; }
.controls [aria-disabled="true"] { opacity: 0.45; cursor: default; }
.steps { max-height: 420px; overflow: auto; }
.steps li, .loop { border-left: 3px solid transparent; }
.steps .repeats, .loop { border-color: var(--unsure); }
.steps button {
  display: grid; grid-template-columns: 28px minmax(0, 1fr) max-content; gap: 0 8px; align-items: baseline; width: 100%;
  padding: 6px 10px; background: none; border: 0; border-radius: 6px; font-size: 14px; text-align: left; outline-offset: -2px;
}
.steps button:hover { background: var(--sunken); }
.steps button[aria-current] { background: var(--accent-wash); }
.steps code { grid-column: 2 / -1; color: var(--soft); font-size: 12px; }
.number { color: var(--soft); white-space: nowrap; }
.loop { padding: 6px 10px; background: var(--unsure-wash); color: var(--unsure); font-size: 14px; }
.variables { display: flex; flex-wrap: wrap; gap: 6px; margin-top: 12px; font: 12px/1.5 var(--mono); }
.variables div { display: flex; gap: 1ch; padding: 3px 9px; background: var(--sunken); border-radius: 6px; }
.variables dt { flex: none; max-width: 60vw; }
.variables dt::after { content: " ="; }
.variables .changed { background: var(--accent-wash); color: var(--accent); font-weight: 700; }
`;
