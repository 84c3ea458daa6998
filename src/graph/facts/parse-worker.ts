/** A helper thread of pool.ts. It answers in JSON, which is quicker to read than a structured clone. */
import { type MessagePort, workerData } from "node:worker_threads";
import { factsOfJob, type Job } from "./pool.js";

const port = workerData as MessagePort;
port.on("message", (job: Job) => port.postMessage(JSON.stringify(factsOfJob(job))));
