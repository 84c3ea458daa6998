/** Reads `a.b.c`, in an expression or in a type, as one chain. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { GLOBAL_OBJECTS } from "../symbol-facts.js";
import { literalText, unwrap, wrapped } from "../syntax.js";
import type { WalkContext, Notes } from "./notes.js";
import { NAMESPACE, TYPE, VALUE, type Chain } from "./scope.js";

interface Access {
  /** What the members are read from. */
  readonly core: ts.Node;
  readonly members: string[];
  /** The types of the assertions on the way. */
  readonly types: ts.Node[];
}

export function readAccess(node: ts.Node): Access {
  const ts = compiler();
  const members: string[] = [];
  const types: ts.Node[] = [];
  for (let core = node; ;) {
    const step = memberStep(core);
    const next = step?.owner ?? wrapped(core);
    if (!next) return { core, members: members.reverse(), types };
    if (step) members.push(step.member);
    else if (ts.isAssertionExpression(core) || ts.isSatisfiesExpression(core)) types.push(core.type);
    core = next;
  }
}

function memberStep(node: ts.Node): { owner: ts.Node; member: string } | undefined {
  const ts = compiler();
  if (ts.isPropertyAccessExpression(node)) return { owner: node.expression, member: node.name.text };
  if (ts.isQualifiedName(node)) return { owner: node.left, member: node.right.text };
  if (!ts.isElementAccessExpression(node)) return undefined;
  const member = literalText(node.argumentExpression);
  return member === undefined ? undefined : { owner: node.expression, member };
}

/** The chain that an expression is, if it starts at a name, `import.meta`, `require()` or `await import()`. */
export function readChain(notes: Notes, { core, members }: Access, context: WalkContext): Chain | undefined {
  const ts = compiler();
  const { scope } = context;
  if (ts.isIdentifier(core)) return { node: core, root: core.text, members, scope, meaning: VALUE };
  if (ts.isMetaProperty(core) && core.name.text === "meta") {
    return { node: core, root: "import.meta", members, scope, meaning: VALUE };
  }
  const isAwaited = ts.isAwaitExpression(core);
  const module = notes.moduleAt(isAwaited ? unwrap(core.expression) : core, context);
  const site = module && notes.sites[module.root];
  const isPromise = !isAwaited && site?.form === "dynamic" && site.returns !== "module";
  return module && !isPromise ? { ...module, members } : undefined;
}

/** For `a ? window : b`, `a ?? b` and the like: the global object if it is a choice, or else the first name. */
export function chosenChain(notes: Notes, node: ts.Node, context: WalkContext): Chain | undefined {
  const { core, members } = readAccess(node);
  const pending = choicesOf(core);
  const chains: Chain[] = [];
  for (const choice of pending) {
    const access = readAccess(choice);
    const chain = compiler().isIdentifier(access.core) ? readChain(notes, access, context) : undefined;
    if (chain && chain.root !== "undefined") chains.push(chain);
    if (access.members.length === 0) pending.push(...choicesOf(access.core));
  }
  const chosen =
    chains.find((one) => one.members.length === 0 && GLOBAL_OBJECTS.has(String(one.root))) ?? chains[0];
  return chosen && { ...chosen, members: [...chosen.members, ...members], isChoice: true };
}

function choicesOf(node: ts.Node): ts.Node[] {
  const ts = compiler();
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return [];
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return [node.right];
  const isFallback = kind === ts.SyntaxKind.BarBarToken || kind === ts.SyntaxKind.QuestionQuestionToken;
  return isFallback ? [node.left, node.right] : [];
}

/** Visits all of an expression but the chain that it is, and leaves the caller to say what becomes of that. */
export function takeChain(notes: Notes, node: ts.Node, context: WalkContext): Chain | undefined {
  const access = readAccess(node);
  const chain = readChain(notes, access, context);
  notes.visitAll(access.types, context);
  if (!chain) notes.visit(access.core, context);
  return chain;
}

/** The chain that a type reference, an `implements` entry or `import("x").T` names. */
export function typeChain(notes: Notes, node: ts.Node, context: WalkContext): Chain | undefined {
  const ts = compiler();
  if (ts.isImportTypeNode(node)) {
    const module = notes.moduleAt(node, context);
    if (!module || !node.qualifier) return module;
    const { core, members } = readAccess(node.qualifier);
    return { ...module, members: [(core as ts.Identifier).text, ...members] };
  }
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isExpressionWithTypeArguments(node) && node.expression;
  const chain = name ? readChain(notes, readAccess(name), context) : undefined;
  return chain && { ...chain, meaning: chain.members.length > 0 ? NAMESPACE : TYPE };
}

/** Whether the chain starts at a whole imported module, as far as the statements read so far tell. */
export function startsAtModule({ root, scope }: Chain): boolean {
  if (typeof root === "number") return true;
  const origin = scope.lookUp(root, VALUE)?.standsFor;
  return typeof origin?.root === "number" && origin.members.length === 0;
}
