/** What a run finds in the code, and what can stop it. These are not lint rules. */
import type { Explanation } from "./explanation.js";

export const runCodes: Readonly<Record<string, Explanation>> = {
  violation: {
    summary: "The code breaks a structural rule.",
    detail:
      "Change the import, or the rule if the design has moved on. `allow` excuses one place with a " +
      "reason, and `arch baseline` records old debt.",
  },
  counterexample: {
    summary: "A run of a behaviour breaks one of its checks.",
    detail:
      "The trace shows the run step by step. If an endless run only keeps avoiding a step, the behaviour " +
      "may lack `fairness`.",
  },
  "state-drift": {
    summary: "A behaviour's states differ from the enum or union that it implements.",
    detail: "The model and the code no longer describe the same thing. Add the missing member or state.",
  },
  "ambiguous-name": {
    severity: "warning",
    summary: "A name fits several things in the code.",
    detail:
      "In a rule, a name that fits a folder and a declaration outside it means the declaration. For the " +
      "folder, write its path in quotes or declare a component of that name. A behaviour's `implements` " +
      "that fits several types that differ is always an error: name the file, as in " +
      '`implements "src/order.ts#Status"`, or put the behaviour inside the component that has the type.',
  },
  contradiction: {
    summary: "No codebase could meet these rules together.",
    detail:
      "`arch plan` finds this without reading code, and names each rule that takes part. Drop or narrow " +
      "one of them.",
  },
  incomplete: {
    summary: "A search stopped before it had an answer.",
    detail: "Bound the variables, lower a parameter with `--set`, or raise `--max-states` or `--max-memory`.",
  },
  "dead-transition": {
    summary: "A transition never fires.",
    detail: "No reachable state enables it. Correct its guard, or remove it.",
  },
  vacuous: {
    summary: "A property holds only because its premise never does, or a comparison is never true.",
    detail:
      "The machine never gets to the situation that the property is about, or a variable never holds the " +
      "string that it is compared with. See whether it should, and whether the string is misspelt.",
  },
  "empty-scope": {
    summary: "A path fits no file, or a subject has no member.",
    detail:
      "The rule would check nothing. Correct the path or `--codebase`, and see that .gitignore and " +
      "`exclude` leave the code in. It is a warning where the rule can be checked but cannot fail, as " +
      "with `acyclic` of one member.",
  },
  "uncovered-file": {
    severity: "hint",
    summary: "A source file imports a component, but is in none.",
    detail:
      "Rules about components do not see it, so a cycle or a forbidden dependency can pass through it. " +
      "Add its path to a component's `implements`, or declare a component for it.",
  },
  "unused-dependency": {
    severity: "hint",
    summary: "Nothing imports an entry of a `depends_only` list.",
    detail:
      "The list allows more than the code needs, so a new import would pass unseen. Take the entry off it.",
  },
  "unresolved-import": {
    severity: "warning",
    summary: "An import leads to no file, and to no package that the project declares.",
    detail:
      "No rule can judge it. Correct the path, or tell arch of the alias in tsconfig's `paths` or the " +
      "config's `aliases`. What a tool supplies goes in the config's `external`.",
  },
  "reexported-target": {
    severity: "hint",
    summary: "An import takes a forbidden target through a re-export.",
    detail:
      "The rule looks at the file that is imported, and a re-export there may be a deliberate facade. " +
      "If it is not, add `through reexports` to the rule, and the import is a violation.",
  },
  "computed-import": {
    severity: "hint",
    summary: "The target of an import is known only at run time.",
    detail:
      "No rule can check `import(name)`. Write a literal, or start with a fixed folder, as in " +
      "`./pages/${name}.js`: that counts as an import of each file that fits.",
  },
  "source-syntax": {
    severity: "warning",
    summary: "A source file does not parse, in a way that could hide an import.",
    detail:
      "The imports that can be read still count, but others may be missed. Fix the file, or `exclude` it.",
  },
  "bad-allow": {
    summary: "An `arch-allow` comment excuses nothing.",
    detail:
      "It needs the name of a constraint and a reason: `// arch-allow CONSTRAINT: why`. It may end in `(until YYYY-MM-DD)`.",
  },
  "expired-allow": {
    summary: "An exception is past its date.",
    detail: "Remove the imports that it excuses, or agree on a new `expires`.",
  },
  "unused-allow": {
    summary: "An exception excuses nothing.",
    detail: "Remove it before it hides a new violation.",
  },
  baseline: {
    summary: "The baseline file cannot be read.",
    detail: "Repair the line, as after a bad merge, or record the file anew with `arch baseline`.",
  },
  "rule-weakened": {
    severity: "warning",
    summary: "A change loosens a rule that it would break.",
    detail:
      "Under --since, the merge base's spec and config find a new violation that today's let pass. Keep to the rule, or have the looser one agreed on.",
  },
  "baseline-grown": {
    severity: "warning",
    summary: "A change adds debt to the baseline.",
    detail:
      "Under --since, the baseline excuses violations that the merge base's did not. That is right for a new rule, and suspect for new code.",
  },
  "stale-baseline": {
    summary: "The baseline lists a violation that is gone.",
    detail: "Run `arch baseline --prune`, so that the violation cannot come back unseen.",
  },
  "violated-decision": {
    summary: "The code breaks a rule that a decision justifies.",
    detail: "`arch check` shows where. Fix the code, or supersede the decision.",
  },
  "missing-record": {
    summary: "A rationale's `record` names no Markdown page.",
    detail:
      "The path is read from the project root or, if it starts with ./ or ../, from the spec's folder. Under `--staged`, the page must be staged too.",
  },
  "empty-record": {
    severity: "warning",
    summary: "The page that a rationale's `record` names states no decision.",
    detail:
      'Failures have nothing to quote. Give the page a section "Decision" or "Decision Outcome", or the rationale a `decided because`.',
  },
  "stale-record": {
    summary: "An exported record has no decision in the spec.",
    detail: "Its rationale was renamed or removed. Delete the file, or bring the rationale back.",
  },
  "not-exported": {
    summary: "A part of the spec is left out of the TLA+.",
    detail: "An external engine will not see it. `arch verify` checks it with the embedded checker.",
  },
  "not-translated": {
    summary: "A rule of dependency-cruiser or ESLint has no counterpart in the new spec.",
    detail:
      "`arch init --from` lists each such rule with the reason. Write it by hand, or keep " +
      "the other tool for it.",
  },
  obligations: {
    summary: "A compiled folder is missing, edited or out of date.",
    detail: "A verdict on it would not be one on the spec. Run `arch compile` again.",
  },
  "no-engine": {
    summary: "TLC or Apalache cannot be found.",
    detail:
      "Put it on PATH, or give its path as `tlc` or `apalache` in the config. The embedded checker needs " +
      "neither.",
  },
  engine: {
    summary: "An external engine gave no verdict.",
    detail: "It failed to start or rejected the module. The message quotes what it said.",
  },
  unformatted: {
    summary: "A spec is not in the style of `arch fmt`.",
    detail:
      "Only `arch fmt --check` reports it. `arch fmt` rewrites the file, and changes nothing but white space.",
  },
  "no-spec": {
    summary: "There is no spec, or nothing in it for this command.",
    detail:
      "Specs are those on the command line, else the config's `specs`, else *.intent and intent/. `arch " +
      "init` writes a first one.",
  },
  "no-rules": {
    summary: "The spec has no rule to check.",
    detail: "Components alone promise nothing. Add a `constraint` or a `depends_only`.",
  },
  "unknown-rule": {
    summary: "An `arch-ignore` comment names no lint rule.",
    detail:
      "Write `// arch-ignore CODE`, with any reason after ` -- `. A violation in code is excused by " +
      "`allow` or a baseline.",
  },
  limit: {
    summary: "A spec, a rule or a source file is too large to handle.",
    detail:
      "A file, a value or a rule's expansion is beyond a fixed limit, which the message states. Split it.",
  },
  config: {
    summary: "The config, a tsconfig or a bundler's config is wrong, or cannot be read.",
    detail:
      "The message names the key or the file. Nothing is checked with settings that may not be the " +
      "intended ones.",
  },
  usage: {
    summary: "The command line is wrong.",
    detail: "`arch --help` lists the commands, and `arch COMMAND --help` the options.",
  },
  git: {
    summary: "Git cannot give what was asked for.",
    detail:
      "`--since`, `--staged` and hooks need a repository with no unmerged file, and `--since` needs the " +
      "history back to the merge base.",
  },
  since: {
    summary: "The base of `--since` could not be judged in full.",
    detail: "What could not be compared with the base is not excused.",
  },
  io: {
    summary: "A file cannot be read or written.",
    detail: "The message gives the cause. A file that arch did not write is never overwritten unasked.",
  },
  internal: {
    summary: "arch itself failed.",
    detail: "This is a bug. Please report it with the output of the same call under ARCH_DEBUG=1.",
  },
};
