/** Breadth-first search. Steps with the same key arrive at the same place, so only the first of them is taken. */

/** The first step to each place that `starts` lead to, the nearest first. */
export function searchBreadthFirst<Step, Key>(
  starts: Iterable<Step>,
  onward: (step: Step) => Iterable<Step>,
  keyOf: (step: Step) => Key,
): Map<Key, Step> {
  const reached = new Map<Key, Step>();
  const visit = (steps: Iterable<Step>): void => {
    for (const step of steps) {
      const key = keyOf(step);
      if (!reached.has(key)) reached.set(key, step);
    }
  };
  visit(starts);
  // A map is iterated in the order of insertion, so it is its own queue.
  for (const step of reached.values()) visit(onward(step));
  return reached;
}

/** The starts and all that they lead to, the nearest first. */
export function findReachable<Node>(starts: Iterable<Node>, onward: (node: Node) => Iterable<Node>): Node[] {
  return [...searchBreadthFirst(starts, onward, (node) => node).keys()];
}

/** A path, as its last step and the path before that. */
interface Trail<Step> {
  readonly step: Step;
  readonly before?: Trail<Step>;
}

/** A shortest sequence of steps that begins with one of `starts` and ends in a goal. */
export function shortestWalk<Step>(
  starts: readonly Step[],
  onward: (step: Step) => readonly Step[],
  isGoal: (step: Step) => boolean,
  keyOf: (step: Step) => unknown = (step) => step,
): Step[] | undefined {
  let found: Trail<Step> | undefined;
  searchBreadthFirst<Trail<Step>, unknown>(
    starts.map((step) => ({ step })),
    (before) => {
      if (!found && isGoal(before.step)) found = before;
      return found ? [] : onward(before.step).map((step) => ({ step, before }));
    },
    ({ step }) => keyOf(step),
  );
  return found && readPath(found).map(({ step }) => step);
}

/** The links of a path in order, given the last, where each points to the one before. */
export function readPath<Link extends { readonly before?: Link }>(last: Link): Link[] {
  const links: Link[] = [];
  for (let link: Link | undefined = last; link; link = link.before) links.push(link);
  return links.reverse();
}
