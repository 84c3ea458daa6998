/** Sends each node to the visitor for its kind. An identifier that no visitor claims is a mention of a value. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import {
  visitClass,
  visitEnum,
  visitFunction,
  visitInterface,
  visitNamespace,
  visitTypeAlias,
  visitTypeName,
} from "./declarations.js";
import {
  visitAccess,
  visitBinary,
  visitCall,
  visitElementAccess,
  visitExpressionStatement,
  visitTag,
  visitTypeQuery,
} from "./expressions.js";
import { visitExport, visitExportAssignment, visitImport, visitImportEquals } from "./modules.js";
import { inner, type WalkContext, type Notes } from "./notes.js";
import { TYPE } from "./scope.js";
import { visitParameter, visitVariables } from "./variables.js";

type Visitor<Node> = (notes: Notes, node: Node, context: WalkContext) => void;
type Kind = keyof typeof ts.SyntaxKind;

let visitors: ReadonlyMap<ts.SyntaxKind, Visitor<never>> | undefined;

export function walk(notes: Notes, root: ts.Node, context: WalkContext): void {
  visitors ??= new Map(
    VISITORS.flatMap(([visitor, ...kinds]) => kinds.map((kind) => [compiler().SyntaxKind[kind], visitor])),
  );
  notes.visit(root, context);
  for (let next = notes.pending.pop(); next; next = notes.pending.pop()) {
    const visitor = (visitors.get(next.node.kind) ?? visitChildren) as Visitor<ts.Node>;
    visitor(notes, next.node, next.context);
  }
}

/** All but the names of properties and labels. */
function visitChildren(
  notes: Notes,
  node: ts.Node & { name?: ts.Node; label?: ts.Node },
  context: WalkContext,
): void {
  const { forEachChild, isComputedPropertyName } = compiler();
  forEachChild(node, (child) => {
    if (child !== node.label && (child !== node.name || isComputedPropertyName(child)))
      notes.visit(child, context);
  });
}

/** The declarations around `new URL("./x", import.meta.url)` hold that import. */
function visitNew(notes: Notes, node: ts.NewExpression, context: WalkContext): void {
  notes.moduleAt(node, context);
  visitChildren(notes, node, context);
}

function visitConditionalType(notes: Notes, node: ts.ConditionalTypeNode, context: WalkContext): void {
  const pattern = inner(context);
  const whenTrue = inner(context);
  pattern.scope.inferring = whenTrue.scope;
  notes.visitAll([node.checkType, node.falseType], context);
  notes.visit(node.extendsType, pattern);
  notes.visit(node.trueType, whenTrue);
}

function visitInfer(notes: Notes, { typeParameter }: ts.InferTypeNode, context: WalkContext): void {
  context.scope.inferring?.bind(typeParameter.name.text, { meaning: TYPE });
  notes.visit(typeParameter.constraint, context);
}

function visitTypeParameter(notes: Notes, node: ts.TypeParameterDeclaration, context: WalkContext): void {
  context.scope.bind(node.name.text, { meaning: TYPE });
  visitChildren(notes, node, context);
}

function visitShorthand(notes: Notes, node: ts.ShorthandPropertyAssignment, context: WalkContext): void {
  notes.visit(node.name, context);
  notes.visit(node.objectAssignmentInitializer, context);
}

function visitMetaProperty(notes: Notes, node: ts.MetaProperty, context: WalkContext): void {
  if (node.name.text === "meta") visitAccess(notes, node, context);
}

const VISITORS: readonly (readonly [Visitor<never>, ...Kind[]])[] = [
  [visitAccess, "Identifier", "PropertyAccessExpression"],
  [visitElementAccess, "ElementAccessExpression"],
  [visitMetaProperty, "MetaProperty"],
  [visitCall, "CallExpression"],
  [visitNew, "NewExpression"],
  [visitBinary, "BinaryExpression"],
  [visitExpressionStatement, "ExpressionStatement"],
  [visitShorthand, "ShorthandPropertyAssignment"],
  [visitTag, "JsxOpeningElement", "JsxSelfClosingElement"],
  [() => undefined, "JsxClosingElement", "JsxNamespacedName"],

  [
    visitFunction,
    "FunctionDeclaration",
    "FunctionExpression",
    "ArrowFunction",
    "FunctionType",
    "ConstructorType",
  ],
  [visitFunction, "Constructor", "MethodDeclaration", "GetAccessor", "SetAccessor"],
  [visitFunction, "MethodSignature", "CallSignature", "ConstructSignature", "IndexSignature"],
  [visitClass, "ClassDeclaration", "ClassExpression"],
  [visitInterface, "InterfaceDeclaration"],
  [visitTypeAlias, "TypeAliasDeclaration"],
  [visitEnum, "EnumDeclaration"],
  [visitNamespace, "ModuleDeclaration"],
  [visitParameter, "Parameter", "VariableDeclaration"],
  [
    (notes, node: ts.VariableStatement, context) =>
      visitVariables(notes, node.declarationList, context, node),
    "VariableStatement",
  ],
  [
    (notes, node: ts.VariableDeclarationList, context) => visitVariables(notes, node, context, node),
    "VariableDeclarationList",
  ],
  [
    (notes, node, context) => visitChildren(notes, node, inner(context)),
    ...([
      "Block",
      "CaseBlock",
      "CatchClause",
      "ForStatement",
      "ForInStatement",
      "ForOfStatement",
      "MappedType",
    ] as const),
  ],
  [
    (notes, node, context) => visitChildren(notes, node, inner(context, "function")),
    "ClassStaticBlockDeclaration",
  ],

  [visitTypeName, "TypeReference", "ImportType"],
  [visitTypeQuery, "TypeQuery"],
  [visitTypeParameter, "TypeParameter"],
  [visitConditionalType, "ConditionalType"],
  [visitInfer, "InferType"],
  [(notes, node: ts.TypePredicateNode, context) => notes.visit(node.type, context), "TypePredicate"],

  [visitImport, "ImportDeclaration", "JSDocImportTag"],
  [visitImportEquals, "ImportEqualsDeclaration"],
  [visitExport, "ExportDeclaration"],
  [visitExportAssignment, "ExportAssignment"],
];
