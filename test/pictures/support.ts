import { JSDOM } from "jsdom";

const { window } = new JSDOM("");
Object.assign(globalThis, { window, document: window.document });
const { default: mermaid } = await import("mermaid");

/** What Mermaid's own parser makes of a diagram. It throws on one that it does not accept. */
export async function parsed(text: string) {
  await mermaid.parse(text);
  return (await mermaid.mermaidAPI.getDiagramFromText(text)).db as never as Record<string, CallableFunction>;
}

/** The lines of a parsed label as a browser shows them. Mermaid holds entity codes in this form until it draws. */
export function shown(label: string) {
  return label.split(/<br\s*\/?>/).map((line) => {
    const holder = window.document.createElement("div");
    holder.innerHTML = line.replaceAll("ﬂ°°", "&#").replaceAll("¶ß", ";");
    return holder.textContent;
  });
}

/** It throws on XML that is not well formed. */
export function svgOf(text: string) {
  const { document } = new JSDOM(text, { contentType: "image/svg+xml" }).window;
  return (selector: string) => [...document.querySelectorAll<SVGElement>(selector)];
}

export const shop = {
  "system.intent": `system Shop {
    description "Sells things."
    component Web { implements "src/web" description "Routes | pages" }
    component Core {
        implements "src/core"
        component Money { implements "src/core/money" }
    }
    constraint layering { !Core.depends([Web, package("pg")]) }
    constraint speed { p99(checkout) < 200ms }
    rationale PureCore { decided because { "It runs anywhere." } justifies [layering] }
}`,
  "src/web/page.ts":
    'import "../core/order";\nimport type { Sum } from "../core/money/sum";\nimport "react";\n',
  "src/web/menu.ts": 'import "../core/order";\nimport "./page";\n',
  "src/core/order.ts": 'import "./money/sum";\nimport "../web/menu";\nimport "pg";\n',
  "src/core/money/sum.ts": "export type Sum = number;\n",
  "src/main.ts": 'import "./web/page";\n',
};

export const door = {
  "door.intent": `behavior Door {
    variables { slams: Nat = 0 }
    states { shut { initial: true }  ajar  gone { terminal: true } }
    transitions {
        shut -> ajar on push effect { emit Creak() }
        ajar -> shut on pull
        ajar -> self on slam where { slams < 1 } effect { slams = slams + 1 }
        * -> gone on rot after { 7d }
    }
    invariant gentle { slams == 0 }
    property ends { eventually(gone) }
    scenario "a visit" { events: [push, pull] then { shut } }
}`,
};

export const pingPong = {
  "net.intent": `behavior Client {
    states { idle { initial: true }  done { terminal: true } }
    transitions { idle -> done on ask effect { send Wire.Ping() } }
}
behavior Server {
    states { idle { initial: true }  done { terminal: true } }
    transitions { idle -> done on hear effect { receive Wire.Ping } }
}
behavior Net composes [Client, Server] { property never { always(!Server.done) } }`,
};
