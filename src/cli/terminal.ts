import type { Project } from "../config/project.js";

/** The process as a command sees it, so that a whole command can also run inside a test. */
export interface Terminal {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdout: Stream;
  readonly stderr: Stream;
  /** Puts a question and gives the answer. It is absent where nobody could answer. */
  readonly ask?: (question: string) => Promise<string>;
  /** The project that the command has opened. */
  project?: Project;
  exitCode: number;
}

export interface Stream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

export function wantsColor({ stdout, env }: Terminal): boolean {
  return stdout.isTTY === true && !env.NO_COLOR && env.TERM !== "dumb";
}
