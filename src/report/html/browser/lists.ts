/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** Shows a long list a page at a time, narrowed by its filters if it has any. */
export function wireList(root: Element): void {
  const list = root.querySelector(".items")!;
  const rest = root.querySelector<HTMLTemplateElement>(".rest")!;
  const more = root.querySelector<HTMLButtonElement>(".more")!;
  const search = root.querySelector("input");
  const choice = root.querySelector("select");
  const items = [...list.children, ...rest.content.children] as HTMLElement[];
  const firstPage = list.children.length;
  let matching = items;
  let texts: string[] | undefined;

  function show(count: number): void {
    const shown = matching.slice(0, count);
    for (const item of shown.slice(list.children.length)) list.append(item);
    more.hidden = shown.length === matching.length;
    const tally = `Showing ${shown.length.toLocaleString("en")} of ${matching.length.toLocaleString("en")}`;
    const isWhole = shown.length === items.length;
    root.querySelector(".paging span")!.textContent =
      shown.length === 0 ? "Nothing matches." : isWhole ? "" : tally;
  }

  function filter(): void {
    const all = (texts ??= items.map((item) =>
      `${item.textContent} ${item.dataset.words ?? ""}`.toLowerCase(),
    ));
    const words = (search?.value ?? "").toLowerCase().split(/\s+/);
    matching = items.filter(
      (item, index) =>
        (!choice?.value || item.dataset.label === choice.value) &&
        words.every((word) => all[index]!.includes(word)),
    );
    list.replaceChildren();
    show(firstPage);
  }

  more.addEventListener("click", () => {
    const firstNew = matching[list.children.length]!;
    show(list.children.length + 100);
    firstNew.tabIndex = -1;
    firstNew.focus();
  });
  root.addEventListener("input", filter);
  show(firstPage);
}
