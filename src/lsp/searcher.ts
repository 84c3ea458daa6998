/** Runs one project's searches off the main thread, one at a time, and keeps the last verdicts. */
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { error } from "../diagnostic/diagnostic.js";
import type { Findings } from "../diagnostic/report.js";
import { packageRoot } from "../files/package-root.js";
import { describeCause } from "../files/system-error.js";
import type { SearchMessage, SearchTask, Verdicts } from "./search-thread.js";

export interface SearchListener {
  showProgress(): Promise<WorkDoneProgressServerReporter>;
  onVerdicts(): void;
}

export class Searcher {
  private verdicts?: Verdicts;
  private running?: { readonly key: string; readonly worker: Worker };
  /** The user has cancelled the search with this key, so saving a source file does not start it again. */
  private cancelled?: string;

  constructor(private readonly listener: SearchListener) {}

  /** The verdicts for the key, if they are in. A search for another key is of no use any more, and ends. */
  take(key: string | undefined): Findings | undefined {
    if (this.running?.key !== key) this.stop();
    return key !== undefined && this.verdicts?.key === key ? this.verdicts.findings : undefined;
  }

  start(key: string, task: SearchTask): void {
    if ([this.verdicts?.key, this.running?.key, this.cancelled].includes(key)) return;
    this.stop();
    const worker = new Worker(join(packageRoot(), "dist/lsp.cjs"), { workerData: task });
    this.running = { key, worker };
    const isWanted = (): boolean => this.running?.worker === worker;
    const settle = (verdicts: Verdicts): void => {
      if (!isWanted()) return;
      this.verdicts = verdicts;
      this.stop();
      this.listener.onVerdicts();
    };

    const progress = this.listener.showProgress().then(
      (reporter) => {
        reporter.begin("Checking behaviours", undefined, undefined, true);
        reporter.token.onCancellationRequested(() => {
          if (!isWanted()) return;
          this.cancelled = key;
          this.stop();
        });
        return reporter;
      },
      () => undefined,
    );
    worker.on("message", (message: SearchMessage) => {
      if ("status" in message) void progress.then((reporter) => reporter?.report(message.status));
      else settle(message);
    });
    worker.on("error", (thrown) => {
      const failure = error("incomplete", `the search ended early: ${describeCause(thrown)}`);
      settle({ key, findings: { diagnostics: [failure] } });
    });
    worker.on("exit", () => void progress.then((reporter) => reporter?.done()));
  }

  forgetCancel(): void {
    this.cancelled = undefined;
  }

  stop(): void {
    void this.running?.worker.terminate();
    this.running = undefined;
  }
}
