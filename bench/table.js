/** A figure is one cell of the table. Those with the same title and yardstick share a row, a column each. */
const seconds = (value) => `${value.toFixed(2)} s`;
const megabytes = (value) => `${value.toFixed(0)} MB`;

function figure(title, against, target, text, isMet = true) {
  return { title, against, target, column: "Other", text: isMet ? text : `${text}, **missed**` };
}

function ratioText(ratio, ours, other) {
  return `${ratio.toFixed(2)}× (${ours} / ${other})`;
}

function within(field, format) {
  return (title, ours, other, most) => {
    const ratio = ours[field] / other[field];
    const text = ratioText(ratio, format(ours[field]), format(other[field]));
    const target = most === Infinity ? "" : `≤ ${most}×`;
    return figure(title, other.name, target, text, ratio <= most);
  };
}

export const timeWithin = within("seconds", seconds);
export const memoryWithin = within("megabytes", megabytes);
export const timeBeside = (title, ours, other) => timeWithin(title, ours, other, Infinity);

/** Shown like every other ratio, as our time over theirs. */
export const faster = (title, ours, other, least) => timeWithin(title, ours, other, 1 / least);

export function shareUnder(title, { ours, other }, limit) {
  const percent = (100 * ours.seconds) / other.seconds;
  const text = `${percent.toFixed(1)}% (${seconds(ours.seconds)} / ${seconds(other.seconds)})`;
  return figure(title, other.name, `< ${limit}%`, text, percent < limit);
}

export function memoryUnder(title, ours, limit) {
  return figure(title, "", `< ${limit} MB`, megabytes(ours.megabytes), ours.megabytes < limit);
}

export function timeUnder(title, milliseconds, limit) {
  return figure(title, "", `< ${limit} ms`, `${milliseconds.toFixed(0)} ms`, milliseconds < limit);
}

export function allEqual(title, count) {
  return figure(title, "", "all equal", `${count} equal`);
}

export function skipped(title, reason) {
  return figure(title, reason, "", "skipped");
}

export function inColumn(column, figures) {
  return figures.map((each) => ({ ...each, column }));
}

export function markdown(figures) {
  const columns = [...new Set(figures.map(({ column }) => column))];
  const groups = Map.groupBy(figures, ({ title, against, target }) => [title, against, target].join(" | "));
  const head = ["Run", "Against", "Target", ...columns];
  const rows = [...groups].map(([start, cells]) => [
    start,
    ...columns.map((name) => cells.find(({ column }) => column === name)?.text ?? ""),
  ]);
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
