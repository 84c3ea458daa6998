import type { Stream } from "./terminal.js";

export interface Progress {
  readonly show: (status: string) => void;
  readonly clear: () => void;
}

const ERASE_LINE = "\r\x1b[K";

/** A short run shows nothing. A long one redraws one line on a terminal, and adds a line now and then to a log. */
export function progressOn(stream: Stream): Progress {
  const [delay, interval] = stream.isTTY ? [1000, 100] : [5000, 10_000];
  let due = Date.now() + delay;
  let isDrawn = false;
  return {
    show(status) {
      if (Date.now() < due) return;
      due = Date.now() + interval;
      isDrawn = stream.isTTY === true;
      stream.write(isDrawn ? ERASE_LINE + status : `${status}\n`);
    },
    clear() {
      if (isDrawn) stream.write(ERASE_LINE);
      isDrawn = false;
    },
  };
}
