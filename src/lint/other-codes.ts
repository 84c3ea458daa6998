/** The codes that are not lint rules, and so have no level to set. */
export const otherCodes: Readonly<Record<string, readonly [summary: string, detail: string]>> = {
  violation: [
    "The code breaks a structural rule.",
    "Change the import, or the rule if the design has moved on. `allow` excuses one place with a reason, and `arch baseline` records old debt.",
  ],
  counterexample: [
    "A run of a behaviour breaks one of its checks.",
    "The trace shows the run step by step. If an endless run only keeps avoiding a step, the behaviour may lack `fairness`.",
  ],
  "state-drift": [
    "A behaviour's states differ from the enum or union that it implements.",
    "The model and the code no longer describe the same thing. Add the missing member or state.",
  ],
  "ambiguous-name": [
    "A behaviour's `implements` fits several types that differ.",
    'Name the file, as in `implements "src/order.ts#Status"`, or put the behaviour inside the component that has the type.',
  ],
  contradiction: [
    "No codebase could meet these rules together.",
    "`arch plan` finds this without reading code, and names each rule that takes part. Drop or narrow one of them.",
  ],
  incomplete: [
    "A search stopped before it had an answer.",
    "Bound the variables, lower a parameter with `--set`, or raise `--max-states` or `--max-memory`.",
  ],
  "dead-transition": [
    "A transition never fires.",
    "No reachable state enables it. Correct its guard, or remove it.",
  ],
  vacuous: [
    "A property holds only because its premise never does.",
    "The machine never gets to the situation that the property is about. See whether it should.",
  ],
  "empty-scope": [
    "A path fits no file, or a subject has no member.",
    "The rule would check nothing. Correct the path or `--codebase`, and see that .gitignore and `exclude` leave the code in.",
  ],
  "unresolved-import": [
    "An import leads to no file.",
    "No rule can judge it. Correct the path, or tell arch of the alias in tsconfig's `paths` or the config's `aliases`.",
  ],
  "source-syntax": [
    "A source file does not parse.",
    "The imports that can be read still count, but others may be missed. Fix the file, or `exclude` it.",
  ],
  "expired-allow": [
    "An exception is past its date.",
    "Remove the imports that it excuses, or agree on a new `expires`.",
  ],
  "unused-allow": ["An exception excuses nothing.", "Remove it before it hides a new violation."],
  baseline: [
    "The baseline file cannot be read.",
    "Repair the line, as after a bad merge, or record the file anew with `arch baseline`.",
  ],
  "stale-baseline": [
    "The baseline lists a violation that is gone.",
    "Update it with `arch baseline`, so that the violation cannot come back unseen.",
  ],
  "violated-decision": [
    "The code breaks a rule that a decision justifies.",
    "`arch check` shows where. Fix the code, or supersede the decision.",
  ],
  "stale-record": [
    "An exported record has no decision in the spec.",
    "Its rationale was renamed or removed. Delete the file, or bring the rationale back.",
  ],
  "not-exported": [
    "A part of the spec is left out of the TLA+.",
    "An external engine will not see it. `arch verify` checks it with the embedded checker.",
  ],
  "not-translated": [
    "A dependency-cruiser rule has no counterpart in the new spec.",
    "`arch init --from` lists each such rule with the reason. Write it by hand, or keep dependency-cruiser for it.",
  ],
  obligations: [
    "A compiled folder is missing, edited or out of date.",
    "A verdict on it would not be one on the spec. Run `arch compile` again.",
  ],
  "no-engine": [
    "TLC or Apalache cannot be found.",
    "Put it on PATH, or give its path as `tlc` or `apalache` in the config. The embedded checker needs neither.",
  ],
  engine: [
    "An external engine gave no verdict.",
    "It failed to start or rejected the module. The message quotes what it said.",
  ],
  "no-spec": [
    "There is no spec, or nothing in it for this command.",
    "Specs are those on the command line, else the config's `specs`, else *.intent and intent/. `arch init` writes a first one.",
  ],
  "no-rules": [
    "The spec has no rule to check.",
    "Components alone promise nothing. Add a `constraint` or a `depends_only`.",
  ],
  "unknown-rule": [
    "An `arch-ignore` comment names no lint rule.",
    "Write `// arch-ignore CODE`, with any reason after ` -- `. A violation in code is excused by `allow` or a baseline.",
  ],
  limit: [
    "A spec, a rule or a source file is too large to handle.",
    "A file, a value or a rule's expansion is beyond a fixed limit, which the message states. Split it.",
  ],
  config: [
    "The config or a tsconfig is wrong.",
    "The message names the key or the file. Nothing is checked with settings that may not be the intended ones.",
  ],
  usage: [
    "The command line is wrong.",
    "`arch --help` lists the commands, and `arch COMMAND --help` the options.",
  ],
  git: [
    "Git cannot give what was asked for.",
    "`--since`, `--staged` and hooks need a repository with no unmerged file, and `--since` needs the history back to the merge base.",
  ],
  since: [
    "The base of `--since` could not be judged in full.",
    "What could not be compared with the base is not excused.",
  ],
  io: [
    "A file cannot be read or written.",
    "The message gives the cause. A file that arch did not write is never overwritten unasked.",
  ],
  internal: [
    "arch itself failed.",
    "This is a bug. Please report it with the output of the same call under ARCH_DEBUG=1.",
  ],
};
