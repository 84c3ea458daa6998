/** The rules of docs/rules.md at their plainest, on whole files: the yardstick for the real evaluator. */

export interface Edge {
  from: string;
  line: number;
  to: string;
  typeOnly: boolean;
  dynamic: boolean;
  lazy?: true;
  specifier: string;
  /** The export that it takes, or `*`. */
  taken: string;
  /** The name under which it is re-exported; `*` for `export *`. */
  exported?: string;
}
export interface Member {
  id: string;
  files: string[];
}
export interface World {
  /** Those that the rule does not ignore. */
  edges: Edge[];
  /** Every re-export, and the names that each file declares. */
  reexports: Edge[];
  own: Record<string, string[]>;
  through?: true;
  ignoresTypes?: boolean;
  /** The files of `ignoring via(…)`. */
  via: string[];
  bound: Record<string, Member>;
}
/** `place` is `file:line`, or `rule`. An `allow` of one of `ends` excuses it. */
export interface Failure {
  place: string;
  ends: string[];
}

const has = (members: Member[], file: string) => members.some(({ files }) => files.includes(file));
const at = ({ from, line, to }: Edge): Failure => ({ place: `${from}:${line}`, ends: [from, to] });
const pairsOf = <Item>(left: Item[], right: Item[]) =>
  left.flatMap((first) => right.map((second) => [first, second] as const));
const isListed = (members: Member[], { id }: Member) => members.some((other) => other.id === id);

export const atRule: Failure = { place: "rule", ends: [] };

export const union = (left: Member[], right: Member[]) => [
  ...left,
  ...right.filter((member) => !isListed(left, member)),
];

function cut(member: Member, keeps: (file: string) => boolean): Member[] {
  const files = member.files.filter(keeps);
  if (files.length === member.files.length) return [member];
  return files.length > 0 ? [{ id: `${member.id}:${files.join()}`, files }] : [];
}

export const intersection = (left: Member[], right: Member[]) =>
  left.flatMap((member) => cut(member, (file) => has(right, file)));

export function difference(left: Member[], right: Member[]) {
  const regions = right.filter((member) => !isListed(left, member));
  return left
    .filter((member) => !isListed(right, member))
    .flatMap((member) => cut(member, (file) => !has(regions, file)));
}

const isInternal = (from: string, to: string, subject: Member, target: Member) =>
  has([target], from) && has([subject], to);

const direct = (edges: Edge[], subject: Member, target: Member) =>
  edges.filter(
    ({ from, to }) => has([subject], from) && has([target], to) && !isInternal(from, to, subject, target),
  );

function reached<Node>(start: Node, next: (node: Node) => Node[]) {
  const seen = new Set([start]);
  for (const node of seen) for (const other of next(node)) seen.add(other);
  return [...seen];
}

/** The re-exports of a file that one of its exports comes through. */
function sourcesOf({ reexports, own }: World, file: string, name: string) {
  const exporting = (one: string, as: string) =>
    reexports.filter(({ from, exported }) => from === one && exported === as);
  const names = (one: string) => own[one]!.includes(name) || exporting(one, name).length > 0;
  const starred = (one: string) => (names(one) ? [] : exporting(one, "*").map(({ to }) => to));
  if (name === "*") return reexports.filter(({ from }) => from === file);
  if (names(file)) return exporting(file, name);
  return exporting(file, "*")
    .filter(({ to }) => reached(to, starred).some(names))
    .map((star) => ({ ...star, taken: name }));
}

/** Each import, once for every file that its name passes. No name goes on from a file of `closed`. */
function ledOn(world: World, closed: string[]): Edge[] {
  const next = (state: string) => {
    const [file, name] = state.split(" ") as [string, string];
    return (closed.includes(file) ? [] : sourcesOf(world, file, name))
      .filter(({ typeOnly }) => !(typeOnly && world.ignoresTypes))
      .map(({ to, taken }) => `${to} ${taken}`);
  };
  return world.edges.flatMap((edge) =>
    reached(`${edge.to} ${edge.taken}`, next).map((state) => ({ ...edge, to: state.split(" ")[0]! })),
  );
}

const filesIn = (members: Member[]) => members.flatMap(({ files }) => files);
const seen = (world: World, closed: string[] = []) => (world.through ? ledOn(world, closed) : world.edges);
const seenAmong = (world: World, members: Member[], via: string[] = []) =>
  ledOn(world, world.through ? via : [...via, ...filesIn(members)]);
const inChains = (world: World, edges: Edge[]) =>
  edges.filter(({ exported }) => !(world.through && exported));

function chains(world: World, edges: Edge[], subject: Member, target: Member): Failure[] {
  const [links, { via }] = [inChains(world, edges), world];
  const onward = (file: string) =>
    links.filter(({ from }) => from === file && !via.includes(from)).map(({ to }) => to);
  return edges
    .filter(({ from, to }) => has([subject], from) && !has([subject], to))
    .flatMap((exit) =>
      reached(exit.to, onward)
        .filter((end) => has([target], end) && !isInternal(exit.from, end, subject, target))
        .map((end) => ({ ...at(exit), ends: [exit.from, end] })),
    )
    .concat(direct(edges, subject, target).map(at));
}

export const relations = {
  depends: (_world: World, edges: Edge[], subject: Member, target: Member) =>
    direct(edges, subject, target).map(at),
  depends_transitively: chains,
};

export function pairs(name: keyof typeof relations, world: World, subjects: Member[], targets: Member[]) {
  const edges = seen(world, name === "depends" ? [] : world.via);
  return pairsOf(subjects, targets).map(([subject, target]) => ({
    links: relations[name](world, edges, subject, target),
    lack: { place: subject.id.startsWith("file:") ? `${subject.files[0]}:1` : "rule", ends: [] },
  }));
}

const atFile = (file: string): Failure => ({ place: `${file}:1`, ends: [file] });

export const bySubject = {
  reachable_from(world: World, subject: Member, targets: Member[]) {
    const edges = seen(world, world.via);
    const links = inChains(world, edges).filter(({ from }) => !world.via.includes(from));
    const next = (file: string) =>
      (has(targets, file) ? edges : links).filter(({ from }) => from === file).map(({ to }) => to);
    const live = filesIn(targets).flatMap((entry) => reached(entry, next));
    return subject.files.filter((file) => !live.includes(file)).map(atFile);
  },
  depends_only: (world: World, subject: Member, targets: Member[]) =>
    seen(world)
      .filter(({ from, to }) => has([subject], from) && !has([subject, ...targets], to))
      .map(at),
  only_through: (world: World, subject: Member, targets: Member[]) =>
    seen(world, filesIn(targets))
      .filter(({ from, to }) => !has([subject], from) && has([subject], to) && !has(targets, to))
      .map(at),
};

export const byMembers = {
  no_orphans(world: World, members: Member[]) {
    const linked = seen(world).flatMap(({ from, to }) => (from === to ? [] : [from, to]));
    return filesIn(members)
      .filter((file) => !linked.includes(file))
      .map(atFile);
  },
  independent(world: World, members: Member[]) {
    const edges = seenAmong(world, members);
    return pairsOf(members, members).flatMap(([subject, target]) => direct(edges, subject, target).map(at));
  },
  layered(world: World, members: Member[]) {
    const edges = seenAmong(world, members);
    return members.flatMap((lower, depth) =>
      members.slice(0, depth).flatMap((upper) => direct(edges, lower, upper).map(at)),
    );
  },
  acyclic(world: World, members: Member[], exception: Member[] = []) {
    const left = [...world.via, ...filesIn(exception)];
    const edges = inChains(world, seenAmong(world, members, world.via)).filter(
      ({ from, to }) => !left.includes(from) && !left.includes(to),
    );
    const next = (member: Member) => members.filter((other) => direct(edges, member, other).length > 0);
    return members.flatMap((member) => {
      const tangle = reached(member, next).filter((other) => reached(other, next).includes(member));
      const inside = pairsOf(tangle, tangle).flatMap(([subject, target]) => direct(edges, subject, target));
      const first = edges.find((edge) => inside.includes(edge));
      return first ? [at(first)] : [];
    });
  },
};
