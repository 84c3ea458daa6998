/** Some of the nodes that lie on a cycle, at least one of each cycle. It takes linear time and no recursion. */
export function cycleEntries<Node>(
  nodes: readonly Node[],
  onward: (node: Node) => readonly Node[],
): Set<Node> {
  const entries = new Set<Node>();
  const progress = new Map<Node, "open" | "done">();
  const path: { node: Node; rest: Node[] }[] = [];
  function visit(node: Node): void {
    if (progress.get(node) === "open") entries.add(node);
    if (progress.has(node)) return;
    progress.set(node, "open");
    path.push({ node, rest: onward(node).toReversed() });
  }
  for (const start of nodes) {
    visit(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.rest.length > 0) visit(top.rest.pop()!);
      else progress.set(path.pop()!.node, "done");
    }
  }
  return entries;
}
