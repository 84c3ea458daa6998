/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** Walks a counterexample: lights the state in the diagram beside it, and shows what the step changed. */
export function wireStepper(root: HTMLElement): void {
  const steps = [...root.querySelectorAll<HTMLElement>(".steps button")];
  const [back, next] = [root.querySelector(".back")!, root.querySelector(".next")!];
  const drawn = root.parentElement!.querySelectorAll<SVGElement>("svg [data-state]");
  const loop = root.dataset.loop ? Number(root.dataset.loop) : undefined;
  const valuesAt = (index: number): Map<string, string> =>
    new Map(JSON.parse(steps[index]?.dataset.values ?? "[]") as [string, string][]);
  let current = 0;
  const following = (): number | undefined => (current < steps.length - 1 ? current + 1 : loop);

  function variable(name: string, value: string, before = value): HTMLElement {
    const pair = document.createElement("div");
    pair.appendChild(document.createElement("dt")).textContent = name;
    pair.appendChild(document.createElement("dd")).textContent =
      before === value ? value : `${before} → ${value}`;
    pair.classList.toggle("changed", before !== value);
    return pair;
  }

  function show(index: number, from: number): void {
    steps[current]!.removeAttribute("aria-current");
    current = index;
    const step = steps[index]!;
    step.setAttribute("aria-current", "step");
    for (const each of steps) each.tabIndex = each === step ? 0 : -1;
    // A step of a composition is in several states, which it lists with commas.
    const lit = `, ${step.dataset.state!}, `;
    for (const state of drawn) state.classList.toggle("current", lit.includes(`, ${state.dataset.state!}, `));
    const before = valuesAt(from);
    const variables = [...valuesAt(index)].map(([name, value]) => variable(name, value, before.get(name)));
    root.querySelector(".variables")!.replaceChildren(...variables);
    root.querySelector(".controls span")!.textContent = `Step ${index + 1} of ${steps.length}`;
    back.setAttribute("aria-disabled", String(index === 0));
    next.setAttribute("aria-disabled", String(following() === undefined));
    next.textContent = index === steps.length - 1 && loop !== undefined ? "Loop" : "Next";
  }

  function goTo(index: number | undefined, from?: number): void {
    if (index === undefined || index < 0) return;
    show(index, from ?? index - 1);
    steps[index]!.scrollIntoView({ block: "nearest" });
  }

  back.addEventListener("click", () => goTo(current - 1));
  next.addEventListener("click", () => goTo(following(), current));
  for (const [index, step] of steps.entries()) step.addEventListener("click", () => goTo(index));
  root.addEventListener("keydown", (event) => {
    if (!event.key.startsWith("Arrow") || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (event.key === "ArrowRight" || event.key === "ArrowDown") goTo(following(), current);
    else goTo(current - 1);
    steps[current]!.focus();
  });
  show(0, 0);
}
