import type { Lease, Queue } from "./queue.js";

export class Worker {
  lease: Lease | null = null;

  constructor(private readonly queue: Queue) {}

  claim(): void {
    if (this.lease) throw new Error("the worker has a job already");
    this.lease = this.queue.claim();
  }

  finish(): void {
    if (!this.lease) throw new Error("the worker has no job");
    this.queue.finish(this.lease);
    this.lease = null;
  }
}
