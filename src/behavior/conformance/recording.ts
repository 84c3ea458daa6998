/** Reads an ITF trace, as Quint, Apalache or `--traces` wrote it, into what a driver is told and must show. */
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import type { ModelEvent, ModelState } from "./driver.js";
import { type Controls, show } from "./reading.js";
import { isList, isRecord, isUnit, mapFields, narrowed } from "./values.js";

/** The variable that names each step's event, or a function that tells it. */
export type EventSource = string | ((state: ModelState, previous: ModelState) => ModelEvent);

export interface Recording {
  readonly initial: ModelState;
  readonly steps: readonly { readonly event: ModelEvent; readonly state: ModelState }[];
  readonly controls: Controls;
}

type Json = Readonly<Record<string, unknown>>;

const QUINT_ACTION = "mbt::actionTaken";
const QUINT_PICKS = "mbt::nondetPicks";
const CONTROL_KEY = /(?:^|\.)state_*$/;

export function buildRecording(itf: unknown, source?: EventSource): Recording {
  if (!isRecord(itf) || !isList(itf.states) || itf.states.length === 0 || !itf.states.every(isRecord))
    throw refusal("it has no list of `states`, so it is not ITF");
  const { source: spec, loop: closing, omitted } = metaOf(itf);
  const isOurs = typeof spec === "string" && /\.intent$/i.test(spec);
  if (isOurs && omitted) throw refusal("it holds only the end of a very long run");
  const written = [...itf.states];
  if (isOurs && closing && typeof itf.loop === "number")
    written.push({ ...written[itf.loop], "#meta": closing });
  const states = written.map((state) => variablesOf(state, isOurs));
  const controlKeys = isOurs ? controlKeysOf(states[0]!) : [];
  const all = states.map((state) => withNodeLists(state, controlKeys));
  const eventAt = (index: number): ModelEvent => {
    const [state, previous] = [all[index]!, all[index - 1]!];
    if (typeof source === "function") return source(state, previous);
    if (source !== undefined || !isOurs) return namedEvent(state, source ?? QUINT_ACTION);
    const { event, chosen, part, node } = metaOf(written[index]!);
    if (typeof event !== "string") throw refusal(`step ${index + 1} names no event`);
    const picks = isRecord(chosen) ? mapFields(chosen, (value) => decode(value, true)) : {};
    return {
      name: event,
      chosen: picks,
      ...(typeof part === "string" && { part }),
      ...(typeof node === "number" && { node }),
    };
  };
  const [initial, ...later] = all.map((state) =>
    Object.fromEntries(
      Object.entries(state).filter(([key]) => ![QUINT_ACTION, QUINT_PICKS, source].includes(key)),
    ),
  );
  return {
    initial: initial!,
    steps: later.map((state, index) => ({ event: eventAt(index + 1), state })),
    controls: new Map(controlKeys.map((key) => [key, []])),
  };
}

function metaOf({ "#meta": meta }: Json): Json {
  return isRecord(meta) ? meta : {};
}

/** Quint puts the modules before a variable's name. They are dropped where the rest is unique. */
function variablesOf(state: Json, isOurs: boolean): ModelState {
  const keys = Object.keys(state).filter((key) => key !== "#meta");
  const short = (key: string): string => (key.startsWith("mbt::") ? key : key.split("::").at(-1)!);
  const isUnique = (key: string): boolean =>
    keys.every((other) => other === key || short(other) !== short(key));
  return Object.fromEntries(
    keys.map((key) => [isUnique(key) ? short(key) : key, decode(state[key], isOurs)]),
  );
}

function decode(json: unknown, isOurs: boolean): unknown {
  const inner = (item: unknown): unknown => decode(item, isOurs);
  if (isList(json)) return json.map(inner);
  if (!isRecord(json)) return json;
  const { "#bigint": digits, "#set": set, "#tup": tuple, "#map": map, tag, value } = json;
  if (typeof digits === "string" && /^-?\d+$/.test(digits)) return narrowed(BigInt(digits));
  if (isList(set)) return new Set(set.map(inner));
  if (isList(tuple)) return tuple.map(inner);
  if (isList(map) && map.every(isList)) return new Map(map.map(([key, item]) => [inner(key), inner(item)]));
  if (typeof json["#unserializable"] === "string") return json["#unserializable"];
  if (Object.keys(json).some((key) => key.startsWith("#")))
    throw refusal(`${show(json)} is not an ITF value`);
  const fields = inner(value);
  if (isOurs && isOption(json) && isList(fields)) {
    if (fields.length === 0) return null;
    return isOption((value as { "#tup": unknown[] })["#tup"][0]) ? { value: fields[0] } : fields[0];
  }
  const isMessage = isOurs && typeof tag === "string" && isRecord(fields) && Object.keys(json).length === 2;
  return isMessage ? { message: tag, fields } : mapFields(json, inner);
}

function isOption(json: unknown): boolean {
  if (!isRecord(json) || (json.tag !== "none" && json.tag !== "some")) return false;
  return Object.keys(json).length === 2 && isRecord(json.value) && isList(json.value["#tup"]);
}

/** Our traces open with the control states. A variable that is called `state` comes after its stand-in. */
function controlKeysOf(state: ModelState): string[] {
  const keys = Object.keys(state).filter((key) => CONTROL_KEY.test(key));
  const stems = keys.map((key) => key.replace(CONTROL_KEY, ""));
  return keys.filter((_, index) => stems.indexOf(stems[index]!) === index);
}

function withNodeLists(state: ModelState, controlKeys: readonly string[]): ModelState {
  return Object.fromEntries(
    Object.entries(state).map(([key, value]) => [
      key,
      value instanceof Map && controlKeys.includes(key) ? [...value.values()] : value,
    ]),
  );
}

/** The variable holds a name, or a variant whose record holds the chosen values. */
function namedEvent(state: ModelState, variable: string): ModelEvent {
  const action = state[variable];
  if (typeof action === "string") return { name: action, chosen: picksOf(state[QUINT_PICKS]) };
  if (isRecord(action) && typeof action.tag === "string") {
    const { tag: name, value } = action;
    return { name, chosen: isRecord(value) ? value : isUnit(value) ? {} : { value } };
  }
  const variables = Object.keys(state);
  const help =
    didYouMean(variable, variables) ??
    `run Quint with --mbt, or set \`event\` to a function or to one of ${listed(variables, "or")}`;
  throw refusal(`no variable \`${variable}\` names the event of each step`, help);
}

/** Quint lists every `nondet` of the model as an option, `None` where this step picked none. */
function picksOf(picks: unknown): Json {
  return Object.fromEntries(
    Object.entries(isRecord(picks) ? picks : {}).flatMap(([name, pick]) =>
      isRecord(pick) && pick.tag === "Some" ? [[name, pick.value]] : [],
    ),
  );
}

function refusal(reason: string, help?: string): Refusal {
  return new Refusal(error("usage", `cannot replay the trace: ${reason}`, {}, help));
}
