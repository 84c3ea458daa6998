/**
 * Parses many files on several threads. The caller never waits for a helper: it parses too, collects what
 * has arrived in between, and at the end does itself what has not. So a helper that dies only costs time.
 */
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { decodeText } from "../../files/decode.js";
import { extractFacts } from "./extract.js";
import type { FileFacts } from "./facts.js";

export interface Job {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly symbols: boolean;
}

/** A helper costs a copy of the compiler, in time and memory, so there is one for each this much work. */
const BYTES_A_HELPER = 8 * 2 ** 20;
const MOST_HELPERS = 3;

/** Enough to keep a helper busy while the caller is in a long file of its own. */
const BYTES_IN_HAND = 2 ** 20;

interface Helper {
  readonly worker: Worker;
  readonly port: MessagePort;
  /** In the order in which it answers. */
  readonly inHand: Job[];
  bytes: number;
}

export function factsOfJob({ file, bytes, symbols }: Job): FileFacts {
  return extractFacts(file, decodeText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)), {
    symbols,
  });
}

export function extractAll<Own extends Job>(
  jobs: readonly Own[],
  done: (job: Own, facts: FileFacts) => void,
): void {
  const helpers = startHelpers(
    jobs.reduce((sum, { bytes, symbols }) => sum + bytes.length * (symbols ? 2 : 1), 0),
  );
  // The largest go first, so that the threads end together.
  const waiting =
    helpers.length > 0 ? jobs.toSorted((a, b) => a.bytes.length - b.bytes.length) : jobs.toReversed();
  const finished = new Set<Job>();
  function finish(job: Job, facts = factsOfJob(job)): void {
    finished.add(job);
    done(job as Own, facts);
  }

  try {
    for (;;) {
      for (const helper of helpers) {
        // A helper has less stack, so what it faults is parsed again here.
        for (const [job, facts] of answersOf(helper))
          if (!finished.has(job)) finish(job, facts.syntaxFault ? undefined : facts);
        while (helper.bytes < BYTES_IN_HAND && waiting.length > 1) hand(helper, waiting.pop()!);
      }
      const next =
        waiting.pop() ?? helpers.flatMap(({ inHand }) => inHand).findLast((job) => !finished.has(job));
      if (!next) return;
      finish(next);
    }
  } finally {
    for (const { worker } of helpers) void worker.terminate();
  }
}

function hand(helper: Helper, job: Job): void {
  // A small Buffer is a view of a shared slab, all of which would be sent.
  const bytes = new Uint8Array(job.bytes);
  helper.port.postMessage({ ...job, bytes }, [bytes.buffer]);
  helper.inHand.push(job);
  helper.bytes += job.bytes.length;
}

function* answersOf(helper: Helper): Generator<[Job, FileFacts]> {
  for (let answer; (answer = receiveMessageOnPort(helper.port));) {
    const job = helper.inHand.shift()!;
    helper.bytes -= job.bytes.length;
    yield [job, JSON.parse(answer.message as string) as FileFacts];
  }
}

function startHelpers(work: number): Helper[] {
  const script = fileURLToPath(new URL("parse-worker.cjs", import.meta.url));
  const count = Math.min(Math.floor(work / BYTES_A_HELPER), availableParallelism() - 1, MOST_HELPERS);
  return Array.from({ length: count > 0 && existsSync(script) ? count : 0 }, () => {
    const { port1: port, port2 } = new MessageChannel();
    const worker = new Worker(script, {
      workerData: port2,
      transferList: [port2],
      execArgv: [],
      resourceLimits: { stackSizeMb: 0.75 },
    });
    worker.on("error", () => undefined).unref();
    return { worker, port, inHand: [], bytes: 0 };
  });
}
