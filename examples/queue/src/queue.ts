export interface Lease {
  readonly job: number;
  /** Higher for each lease of a job, so that the queue can tell an old one. */
  readonly token: number;
}

export interface Job {
  status: "ready" | "leased" | "done";
  token: number;
  finishedWith: number | null;
}

export class Queue {
  readonly jobs = new Map<number, Job>();

  add(id: number): void {
    this.jobs.set(id, { status: "ready", token: 0, finishedWith: null });
  }

  /** Leases the oldest job that is ready. */
  claim(): Lease | null {
    for (const [id, job] of this.jobs) {
      if (job.status !== "ready") continue;
      job.status = "leased";
      return { job: id, token: ++job.token };
    }
    return null;
  }

  /** For the timer that was set when the lease was granted. */
  expire(lease: Lease): void {
    const job = this.heldBy(lease);
    if (job) job.status = "ready";
  }

  finish(lease: Lease): void {
    const job = this.heldBy(lease);
    if (!job) return;
    job.status = "done";
    job.finishedWith = lease.token;
  }

  private heldBy(lease: Lease): Job | undefined {
    const job = this.jobs.get(lease.job);
    return job?.status === "leased" && job.token === lease.token ? job : undefined;
  }
}
