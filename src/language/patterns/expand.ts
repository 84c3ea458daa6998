/** Turns each `applies` of a spec, and each pattern that nobody applies, into an instance. */
import { groupBy } from "../../collections/order.js";
import {
  type Diagnostic,
  error,
  Refusal,
  type Reported,
  tidy,
  warning,
} from "../../diagnostic/diagnostic.js";
import { counted } from "../../diagnostic/wording.js";
import { duplicateNames } from "../bind.js";
import type { Application } from "../declaration.js";
import { MAX_NESTING } from "../limits.js";
import { overrideAmong, type Overrides, patternOverrideNames } from "../overrides.js";
import { isShipped } from "../sources.js";
import { type Instance, pathOf, type Pattern, type Spec } from "../spec.js";
import { bindArguments, type BoundArguments, covers } from "./arguments.js";
import { findPattern, unknownPattern } from "./find.js";
import { behaviorsWith, constraintsWith } from "./instance.js";
import { movedTo, substituted } from "./rewrite.js";
import { parameterValues, type ApplicationSite, withLetsInlined } from "./site.js";
import { named, makeSample, typeArgument } from "./types.js";

const MAX_INSTANCES = 10_000;

export function expandPatterns(spec: Spec, overrides: Overrides = new Map()): Reported<Instance[]> {
  const expansion = new Expansion(spec, overrides);
  const namesakes = groupBy(spec.behaviors, ({ name }) => name.text);
  for (const host of spec.behaviors) {
    const { name, home } = host;
    const prefix =
      namesakes.get(name.text)!.length > 1 ? [home.system ?? [], pathOf(host)].flat().join(".") : name.text;
    const site = {
      prefix,
      home,
      host,
      owner: host,
      values: parameterValues(host, overrides),
      types: new Map(),
      path: [],
    };
    for (const application of host.applications) expansion.apply(application, site);
  }
  for (const owner of spec.applications) {
    const { home } = owner;
    const prefix = home.components.join(".") || home.system;
    expansion.apply(owner, { prefix, home, owner, values: new Map(), types: new Map(), path: [] });
  }
  for (const pattern of spec.patterns) expansion.tryOut(pattern);
  return { value: expansion.instances, diagnostics: tidy(expansion.faults) };
}

class Expansion {
  readonly instances: Instance[] = [];
  readonly faults: Diagnostic[] = [];
  /** Each name that is in use, with the last suffix that was tried on it. */
  private readonly taken: Map<string, number>;
  /** By their parameter lists, which a pattern shares with its aliases. */
  private readonly applied = new Set<Pattern["parameters"]>();

  constructor(
    private readonly spec: Spec,
    private readonly overrides: Overrides,
  ) {
    this.taken = new Map(spec.behaviors.map(({ name }) => [name.text, 1]));
  }

  apply(application: Application, site: ApplicationSite): void {
    const { text, span } = application.name;
    const pattern = findPattern(this.spec, application.name, site.path.at(-1)?.home ?? site.home);
    if (!pattern) this.faults.push(unknownPattern(this.spec, application.name));
    else if (site.path.includes(pattern)) {
      const cycle = [...site.path.slice(site.path.indexOf(pattern)), pattern].map(({ name }) => name.text);
      this.faults.push(error("cycle", `\`${text}\` applies itself: ${cycle.join(" -> ")}`, span));
    } else if (site.path.length > MAX_NESTING || this.instances.length >= MAX_INSTANCES) {
      const message = `patterns are applied more than ${counted(MAX_INSTANCES, "time")}, or ${MAX_NESTING} deep`;
      throw new Refusal(error("limit", message, span));
    } else this.instantiate(pattern, application, site, site.outer?.isSample ?? false);
  }

  /** A distilled pattern is checked with its defaults; of any other, only names and types can be. */
  tryOut(pattern: Pattern): void {
    const { name, parameters, typeParameters, behaviors, distilled, home } = pattern;
    for (const [noun, names] of [
      ["parameter", parameters.map((parameter) => parameter.name)],
      ["type parameter", typeParameters],
      ["behaviour", behaviors.map((behavior) => behavior.name)],
    ] as const)
      this.faults.push(...duplicateNames(noun, names));
    if (this.applied.has(parameters) || isShipped(name.span.file)) return;
    const open = parameters.filter((parameter) => !parameter.default);
    const args = open.map(({ name, type, bounds }) => {
      const allowed = bounds.in && "items" in bounds.in ? bounds.in.items[0] : (bounds.min ?? bounds.max);
      return { name, value: allowed ?? makeSample(type ?? named("Record", name.span), new Map()) };
    });
    if (distilled && open[0]) {
      const message = `${name.text} is not checked, since \`${open[0].name.text}\` has no default`;
      const report = distilled.promoted ? error : warning;
      this.faults.push(report("no-value", message, open[0].name.span, "give it one, or apply the pattern"));
    }
    const site = { home, values: new Map(), types: new Map(), path: [] };
    this.instantiate(
      pattern,
      { kind: "applies", name, typeArguments: [], args },
      site,
      !distilled || open.length > 0,
    );
  }

  private instantiate(
    pattern: Pattern,
    application: Application,
    site: ApplicationSite,
    isSample: boolean,
  ): void {
    const { host, owner, outer, home } = site;
    if (!isSample) this.applied.add(pattern.parameters);
    const name = this.freshName([site.prefix ?? [], pattern.name.text].flat().join("."), isSample);
    const faults: Diagnostic[] = [];
    const binding = bindArguments(
      pattern,
      this.resolveApplication(application, site, isSample ? undefined : { name, pattern }),
      (argument) => withLetsInlined(this.spec, argument, home),
      faults,
    );
    // The samples are of our own making, and so no fault of the spec.
    const samples = isSample && !outer ? application.args.map(({ value }) => value.span) : [];
    const real = faults.filter((fault) => !samples.some((span) => covers(span, fault)));
    for (const fault of real) this.faults.push(fault);
    if (real.length > 0) return;
    const isLenient = outer?.severity === "warning" || pattern.distilled?.promoted === false;
    const blame = {
      span: outer?.span ?? application.name.span,
      severity: isLenient ? "warning" : "error",
    } as const;
    const instance: Instance = {
      ...{ name, pattern, host, owner, isSample, ...blame, parameters: binding.parameters },
      behaviors: behaviorsWith(pattern, binding),
      constraints: isSample ? [] : constraintsWith(pattern, binding, blame, home),
    };
    this.instances.push(instance);
    this.applyInner(instance, binding, site);
  }

  /** What a pattern applies, its host applies; what one of its behaviours applies has that for a host. */
  private applyInner(outer: Instance, { written, types }: BoundArguments, site: ApplicationSite): void {
    const { name: prefix, pattern, behaviors } = outer;
    const inner = { ...site, prefix, outer, types, values: written, path: [...site.path, pattern] };
    for (const application of pattern.applications) this.apply(application, inner);
    for (const [index, host] of behaviors.entries())
      for (const application of pattern.behaviors[index]!.applications)
        this.apply(application, { ...inner, host });
  }

  /** The application with the values of the parameters around it, and with those of `--set`. */
  private resolveApplication(
    application: Application,
    site: ApplicationSite,
    target?: Pick<Instance, "name" | "pattern">,
  ): Application {
    const set = (target?.pattern.parameters ?? []).flatMap(({ name }) => {
      const names = patternOverrideNames(name.text, target!.name, target!.pattern.name.text);
      const value = overrideAmong(names, this.overrides);
      return value ? [{ name, value }] : [];
    });
    const args = application.args
      .filter(({ name }) => !set.some((field) => field.name.text === name.text))
      .map(({ name, value }) => ({
        name,
        value: substituted(value, (use) => movedTo(site.values.get(use.name), use.span)),
      }));
    const typeArguments = application.typeArguments.map((type) => typeArgument(type, site.types));
    return { ...application, typeArguments, args: [...args, ...set] };
  }

  private freshName(wanted: string, isSample: boolean): string {
    if (isSample) return wanted;
    let name = wanted;
    while (this.taken.has(name)) {
      const suffix = this.taken.get(wanted)! + 1;
      this.taken.set(wanted, suffix);
      name = `${wanted}_${suffix}`;
    }
    this.taken.set(name, 1);
    return name;
  }
}
