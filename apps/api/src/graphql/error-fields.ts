import { type ASTNode, type DocumentNode, type GraphQLError, Kind, parse, visit } from 'graphql';

// GraphQL's own errors point at a place in the query's text, or quote a path in their message. These turn either into
// the path that a refusal would give: `quantities[1].item` within `input`, or an argument's name.

type Path = (string | number)[];

/** Errors keep the query's text but not its tree, so it is parsed again, once for all of them. */
const trees = new WeakMap<object, DocumentNode>();

export function fieldOf({ nodes, source, message }: GraphQLError): string | undefined {
  const [node] = nodes ?? [];
  if (!node || !source) return undefined;
  if (!trees.has(source)) trees.set(source, parse(source));
  const document = trees.get(source) as DocumentNode;

  let path: Path;
  if (node.kind === Kind.VARIABLE_DEFINITION) {
    const { value } = node.variable.name;
    path = pathTo(document, (other) => other.kind === Kind.VARIABLE && other.name.value === value);
    if (path.length === 0) return undefined;
    path.push(new RegExp(` at "${value}([\\w.[\\]]+)"; `).exec(message)?.[1]?.replace(/^\./, '') ?? '');
  } else {
    path = pathTo(document, (other) => other.kind === node.kind && other.loc?.start === node.loc?.start);
  }
  const missing = /(?:Field "(?:\w+\.)?|argument ")(\w+)" of (?:required )?type "[^"]+" (?:was not|is required)/;
  const unknown = node.kind === Kind.VARIABLE_DEFINITION && /; Field "(\w+)" is not defined by type/.exec(message);
  path.push((missing.exec(message) ?? (unknown || undefined))?.[1] ?? '');

  const text = path
    .filter((step) => step !== '')
    .map((step) => (typeof step === 'number' ? `[${step}]` : step.startsWith('[') ? step : `.${step}`))
    .join('');
  return text.replace(/^\.(input\.)?/, '') || undefined;
}

/** From the argument down to the first node that matches inside one. */
function pathTo(document: DocumentNode, matches: (node: ASTNode) => boolean): Path {
  const path: Path = [];
  let found: Path | undefined;
  const stepOf = (node: ASTNode, key: unknown): Path => {
    if (node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD) return [node.name.value];
    return path.length > 0 && typeof key === 'number' ? [key] : [];
  };
  const lengths: number[] = [];
  visit(document, {
    enter(node, key) {
      lengths.push(path.length);
      path.push(...stepOf(node, key));
      if (path.length > 0 && matches(node)) found ??= [...path];
    },
    leave() {
      path.length = lengths.pop() ?? 0;
    },
  });
  return found ?? [];
}
