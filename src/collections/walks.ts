/** A shortest sequence of steps that begins with one of `starts` and ends in a goal. */
export function shortestWalk<Step>(
  starts: readonly Step[],
  onward: (step: Step) => readonly Step[],
  isGoal: (step: Step) => boolean,
): Step[] | undefined {
  const previous = new Map<Step, Step | undefined>(starts.map((start) => [start, undefined]));
  for (const step of previous.keys()) {
    if (isGoal(step)) {
      const walk: Step[] = [];
      for (let back: Step | undefined = step; back; back = previous.get(back)) walk.push(back);
      return walk.reverse();
    }
    for (const next of onward(step)) if (!previous.has(next)) previous.set(next, step);
  }
  return undefined;
}
