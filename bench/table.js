/** A row compares one figure of ours with a target. */
const seconds = (value) => `${value.toFixed(2)} s`;
const megabytes = (value) => `${value.toFixed(0)} MB`;
const times = (ratio) => `${ratio.toFixed(2)}×`;
const verdict = (isMet) => (isMet ? "met" : "**missed**");

export function faster(title, ours, other, least) {
  const ratio = other.seconds / ours.seconds;
  const figures = [seconds(ours.seconds), `${other.name}: ${seconds(other.seconds)}`];
  return [title, ...figures, `${times(ratio)} as fast`, `≥ ${least}×`, verdict(ratio >= least)];
}

function within(field, format, noun) {
  return (title, ours, other, most) => {
    const ratio = ours[field] / other[field];
    const figures = [format(ours[field]), `${other.name}: ${format(other[field])}`];
    return [title, ...figures, `${times(ratio)} the ${noun}`, `≤ ${most}×`, verdict(ratio <= most)];
  };
}

export const timeWithin = within("seconds", seconds, "time");
export const memoryWithin = within("megabytes", megabytes, "memory");

export function memoryUnder(title, ours, limit) {
  return [title, megabytes(ours.megabytes), "", "", `< ${limit} MB`, verdict(ours.megabytes < limit)];
}

export function timeUnder(title, milliseconds, limit) {
  return [title, `${milliseconds.toFixed(0)} ms`, "", "", `< ${limit} ms`, verdict(milliseconds < limit)];
}

export function skipped(title, reason) {
  return [title, "", reason, "", "", "skipped"];
}

export function markdown(rows) {
  const head = ["Run", "arch", "Against", "Ratio", "Target", "Result"];
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
