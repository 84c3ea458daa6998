/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** Pointing at a component fades every arrow but its own. */
export function wireDiagram(svg: SVGElement): void {
  const arrows = svg.querySelectorAll<SVGElement>("[data-from]");
  function single(name?: string): void {
    for (const { classList, dataset } of arrows)
      classList.toggle("faded", name !== undefined && dataset.from !== name && dataset.to !== name);
  }
  svg.addEventListener("mouseover", ({ target }) =>
    single((target as Element).closest<SVGElement>("[data-component]")?.dataset.component),
  );
  svg.addEventListener("mouseleave", () => single());
}

/** The choice of a figure's actual size is offered only while it has been shrunk. */
export function wireZoom(figure: Element): void {
  const [svg, choice] = [figure.querySelector("svg")!, figure.querySelector("input")!];
  new ResizeObserver(() => {
    const isShrunk =
      svg.clientWidth < svg.width.baseVal.value - 1 || svg.clientHeight < svg.height.baseVal.value - 1;
    choice.parentElement!.hidden = !isShrunk && !choice.checked;
  }).observe(svg);
}
