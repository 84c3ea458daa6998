import type { Driver } from "arch-intent/testing";
import { type Job, type Lease, Queue } from "../src/queue.js";
import { Worker } from "../src/worker.js";

interface QueueEvent {
  name: "claim" | "expire" | "finish";
  chosen: Record<string, never>;
  node: number;
}

interface QueueState {
  state: string[];
  status: Map<number, Job["status"]>;
  latest: Map<number, number>;
  result: Map<number, number | null>;
  /** By worker, from 1. */
  lease: Map<number, Lease | null>;
}

export const driver: Driver<{ queue: Queue; workers: Worker[] }, QueueEvent, QueueState> = {
  start({ state, status }) {
    const queue = new Queue();
    for (const id of status.keys()) queue.add(id);
    return { queue, workers: state.map(() => new Worker(queue)) };
  },
  apply({ queue, workers }, { name, node }) {
    const worker = workers[node - 1]!;
    return name === "expire" ? queue.expire(worker.lease!) : worker[name]();
  },
  read({ queue, workers }) {
    const byJob = <Field extends keyof Job>(field: Field): Map<number, Job[Field]> =>
      new Map([...queue.jobs].map(([id, job]) => [id, job[field]]));
    return {
      state: workers.map(({ lease }) => (lease ? "working" : "idle")),
      status: byJob("status"),
      latest: byJob("token"),
      result: byJob("finishedWith"),
      lease: new Map(workers.map(({ lease }, index) => [index + 1, lease])),
    };
  },
};
