import { FONT } from "./measure.js";

/** Within `:where`, so that any rule of a page around the figure wins. */
export const STYLE = `
:where(.arch-figure){--arch-paper:#fff;--arch-ink:#1c2430;--arch-muted:#586474;--arch-line:#97a3b4;--arch-box:#eef3fc;--arch-rim:#6b8cc7;--arch-forbidden:#cf222e;--arch-debt:#a35c00}
@media (prefers-color-scheme:dark){:where(.arch-figure){--arch-paper:#0d1117;--arch-ink:#e6edf3;--arch-muted:#9da9b8;--arch-line:#5d6a7c;--arch-box:#17233a;--arch-rim:#5f86cc;--arch-forbidden:#ff7b72;--arch-debt:#e3a53a}}
:where(.arch-figure){font:${FONT.small}px system-ui,-apple-system,"Segoe UI",Helvetica,Arial,sans-serif;text-anchor:middle}
:where(.arch-figure text){fill:var(--arch-muted);dominant-baseline:central}
:where(.arch-paper,.arch-edge rect){fill:var(--arch-paper)}
:where(.arch-group rect){fill:var(--arch-rim);fill-opacity:.06;stroke:var(--arch-line);stroke-opacity:.6}
:where(.arch-group text,.arch-note){text-anchor:start}
:where(.arch-group text){font-weight:600}
:where(.arch-node rect){fill:var(--arch-box);stroke:var(--arch-rim);stroke-width:1.2}
:where(.arch-node circle){fill:var(--arch-ink)}
:where(.arch-node .arch-name){fill:var(--arch-ink);font-size:${FONT.name}px;font-weight:600}
:where(.arch-outside rect){fill:var(--arch-paper);stroke:var(--arch-line);stroke-dasharray:4 3}
:where(.arch-edge){color:var(--arch-line)}
:where(.arch-forbidden){color:var(--arch-forbidden)}
:where(.arch-debt){color:var(--arch-debt)}
:where(.arch-line){fill:none;stroke:currentColor}
:where(.arch-head){fill:currentColor}
:where(.arch-forbidden .arch-line){stroke-dasharray:7 4}
:where(.arch-debt .arch-line){stroke-dasharray:.1 4.5;stroke-linecap:round}
:where(.arch-transition text){fill:var(--arch-ink)}
:where(.arch-forbidden text,.arch-debt text){fill:currentColor;font-weight:700}
:where(.arch-allowed:hover,.arch-transition:hover){color:var(--arch-ink)}
`;
