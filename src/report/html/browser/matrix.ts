/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** The matrix is one tab stop. Arrow keys move over its cells, and a cell's button opens its imports. */
export function wireMatrix(table: HTMLTableElement, wireList: (root: Element) => void): void {
  const panel = document.getElementById("imports")!;
  const hint = panel.firstElementChild!;
  const rows = [...table.tBodies[0]!.rows].map((row) => [...row.querySelectorAll("td")]);
  const targetIn = (cell: HTMLElement): HTMLElement => cell.querySelector("button") ?? cell;
  let tabStop: HTMLElement =
    table.querySelector(".bad button") ?? table.querySelector("button") ?? rows[0]![0]!;
  tabStop.tabIndex = 0;

  function moveTo(target: HTMLElement): void {
    tabStop.tabIndex = -1;
    tabStop = target;
    target.tabIndex = 0;
    target.focus();
  }

  function open(button?: HTMLButtonElement): void {
    table.querySelector('[aria-expanded="true"]')?.setAttribute("aria-expanded", "false");
    if (!button) return panel.replaceChildren(hint);
    button.setAttribute("aria-expanded", "true");
    const imports = document.getElementById(button.value) as HTMLTemplateElement;
    panel.replaceChildren(document.importNode(imports.content, true));
    wireList(panel.firstElementChild!);
    panel.scrollIntoView({ block: "nearest" });
  }

  table.addEventListener("click", ({ target }) => {
    const button = (target as Element).closest("button");
    if (!button) return;
    moveTo(button);
    open(button.getAttribute("aria-expanded") === "true" ? undefined : button);
  });

  table.addEventListener("keydown", (event) => {
    if (event.key === "Escape") open();
    const cell = tabStop.closest("td")!;
    const [row, column] = [cell.closest("tr")!.sectionRowIndex, cell.cellIndex - 1];
    const moves: Record<string, HTMLElement | undefined> = {
      ArrowUp: rows[row - 1]?.[column],
      ArrowDown: rows[row + 1]?.[column],
      ArrowLeft: rows[row]![column - 1],
      ArrowRight: rows[row]![column + 1],
      Home: rows[row]![0],
      End: rows[row]!.at(-1),
    };
    if (!(event.key in moves) || event.altKey || event.metaKey) return;
    event.preventDefault();
    moveTo(targetIn(moves[event.key] ?? cell));
  });
}
