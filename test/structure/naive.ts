/** The rules of docs/rules.md at their plainest, on whole files: the yardstick for the real evaluator. */

export interface Edge {
  from: string;
  line: number;
  to: string;
  typeOnly: boolean;
  dynamic: boolean;
  lazy?: true;
  specifier: string;
}
export interface Member {
  id: string;
  files: string[];
}
export interface World {
  edges: Edge[];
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

function chains(edges: Edge[], subject: Member, target: Member, via: string[]): Failure[] {
  const onward = (file: string) =>
    edges.filter(({ from }) => from === file && !via.includes(from)).map(({ to }) => to);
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
  depends: (edges: Edge[], subject: Member, target: Member) => direct(edges, subject, target).map(at),
  depends_transitively: chains,
};

export function pairs(
  name: keyof typeof relations,
  { edges, via }: World,
  subjects: Member[],
  targets: Member[],
) {
  return pairsOf(subjects, targets).map(([subject, target]) => ({
    links: relations[name](edges, subject, target, via),
    lack: { place: subject.id.startsWith("file:") ? `${subject.files[0]}:1` : "rule", ends: [] },
  }));
}

export const bySubject = {
  depends_only: (edges: Edge[], subject: Member, targets: Member[]) =>
    edges.filter(({ from, to }) => has([subject], from) && !has([subject, ...targets], to)).map(at),
  only_through: (edges: Edge[], subject: Member, targets: Member[]) =>
    edges.filter(({ from, to }) => !has([subject], from) && has([subject], to) && !has(targets, to)).map(at),
};

export const byMembers = {
  independent: (edges: Edge[], members: Member[]) =>
    pairsOf(members, members).flatMap(([subject, target]) => direct(edges, subject, target).map(at)),
  layered: (edges: Edge[], members: Member[]) =>
    members.flatMap((lower, depth) =>
      members.slice(0, depth).flatMap((upper) => direct(edges, lower, upper).map(at)),
    ),
  acyclic(all: Edge[], members: Member[], via: string[]) {
    const edges = all.filter(({ from, to }) => !via.includes(from) && !via.includes(to));
    const next = (member: Member) => members.filter((other) => direct(edges, member, other).length > 0);
    return members.flatMap((member) => {
      const tangle = reached(member, next).filter((other) => reached(other, next).includes(member));
      const inside = pairsOf(tangle, tangle).flatMap(([subject, target]) => direct(edges, subject, target));
      const first = edges.find((edge) => inside.includes(edge));
      return first ? [at(first)] : [];
    });
  },
};
