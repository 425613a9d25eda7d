import { Refusal, words } from '@redet/core';
import { type Caller, PAGE_SIZE } from '@redet/ledger';
import {
  type DocumentNode,
  type FieldNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
  type ValueNode,
  visit,
} from 'graphql';
import { ANONYMOUS, signInNeeded } from '../access/rules';

export const QUERY_LIMITS = {
  characters: 256 * 1024,
  tokens: 30_000,
  /** Fields and spreads as written. Validation compares them in pairs, so this bounds its time. */
  selections: 2_000,
  depth: 40,
  cost: 250_000,
} as const;

/** What the public gets, where it gets anything. */
export const ANONYMOUS_LIMITS = { bodyBytes: 16 * 1024, selections: 200, cost: 50_000 } as const;

/** A root field reads the ledger; the fields under it only pick from its answer, except that introspection's fan out. */
const COSTS = { root: 1_000, wholeLedger: 40_000, field: 1, introspectionField: 500 } as const;
/** Root fields that go through the whole ledger, unless they are given a contract. */
const WHOLE_LEDGER = ['verification', 'audit'];

/** A selection with its fragments written out. `listed` are the fields that repeat for each element of a page. */
interface Size {
  depth: number;
  fields: number;
  listed: number;
}

interface Measured {
  sizeOf(set: SelectionSetNode | undefined): Size;
  selectionsUnder(spread: Exclude<SelectionNode, FieldNode>): SelectionSetNode | undefined;
}

const NOTHING: Size = { depth: 0, fields: 0, listed: 0 };
const measured = new WeakMap<DocumentNode, Measured>();

export function limitExceeded(en: string, es: string): Refusal {
  return new Refusal('LIMIT_EXCEEDED', words(en, es));
}

export function checkLength(source: string): void {
  const most = QUERY_LIMITS.characters;
  if (source.length <= most) return;
  throw limitExceeded(
    `A query may have ${most} characters at most. Send its input as variables.`,
    `Una consulta puede tener hasta ${most} caracteres. Envíe sus datos como variables.`,
  );
}

/** For a document that has not been validated yet. */
export function checkSize(document: DocumentNode, caller: Caller): void {
  const most = (caller === ANONYMOUS ? ANONYMOUS_LIMITS : QUERY_LIMITS).selections;
  let written = 0;
  visit(document, { SelectionSet: ({ selections }) => void (written += selections.length) });
  if (written > most) {
    throw limitExceeded(
      `The query names ${written} fields; the limit is ${most}.`,
      `La consulta nombra ${written} campos; el límite es ${most}.`,
    );
  }
  for (const definition of document.definitions) {
    if (!('selectionSet' in definition)) continue;
    const { depth, fields } = measure(document).sizeOf(definition.selectionSet);
    if (depth > QUERY_LIMITS.depth) {
      throw limitExceeded(
        `The query is ${depth} levels deep; the limit is ${QUERY_LIMITS.depth}.`,
        `La consulta tiene ${depth} niveles; el límite es ${QUERY_LIMITS.depth}.`,
      );
    }
    // Fragments that spread each other double it at each step, and validation would follow some of them.
    if (fields > QUERY_LIMITS.cost) throw tooCostly(QUERY_LIMITS.cost);
  }
}

/** For a valid document. It runs on every request, since `first` may be a variable, and looks at the root fields only. */
export function checkCost(
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Readonly<Record<string, unknown>> | null | undefined,
  caller: Caller,
): void {
  const most = (caller === ANONYMOUS ? ANONYMOUS_LIMITS : QUERY_LIMITS).cost;
  const sizes = measure(document);
  let cost = 0;
  const add = (set: SelectionSetNode | undefined): void => {
    for (const selection of set?.selections ?? []) {
      if (selection.kind !== Kind.FIELD) add(sizes.selectionsUnder(selection));
      else cost += costOf(selection, sizes.sizeOf(selection.selectionSet));
      if (cost > most) throw tooCostly(most);
    }
  };
  const costOf = (field: FieldNode, { fields, listed }: Size): number => {
    const name = field.name.value;
    if (name === '__schema' || name === '__type') {
      if (caller === ANONYMOUS) throw signInNeeded();
      return COSTS.root + fields * COSTS.introspectionField;
    }
    const repeats = listed && listed * (pageSize(field, operation, variables) - 1);
    const contract = argumentOf(field, 'contract');
    const readsAll = WHOLE_LEDGER.includes(name) && !(contract && valueFromASTUntyped(contract, variables));
    return (readsAll ? COSTS.wholeLedger : COSTS.root) + (fields + repeats) * COSTS.field;
  };
  add(operation.selectionSet);
}

function tooCostly(most: number): Refusal {
  return limitExceeded(
    `The query costs more than the limit of ${most}. Ask for fewer fields or smaller pages, or split it.`,
    `La consulta supera el costo límite de ${most}. Pida menos campos o páginas más chicas, o divídala.`,
  );
}

function argumentOf(field: FieldNode, name: string): ValueNode | undefined {
  return field.arguments?.find((argument) => argument.name.value === name)?.value;
}

/** A size out of range is left for the resolver to refuse by name. */
function pageSize(
  field: FieldNode,
  { variableDefinitions = [] }: OperationDefinitionNode,
  variables: Readonly<Record<string, unknown>> | null | undefined,
): number {
  const written = argumentOf(field, 'first');
  let first = written && valueFromASTUntyped(written, variables);
  if (written?.kind === Kind.VARIABLE && first === undefined) {
    const fallback = variableDefinitions.find(({ variable }) => variable.name.value === written.name.value);
    first = fallback?.defaultValue && valueFromASTUntyped(fallback.defaultValue);
  }
  return typeof first === 'number' ? Math.min(Math.max(first, 1), PAGE_SIZE.most) : PAGE_SIZE.usual;
}

/** Sizes each selection once, however often it is spread, and keeps the sizes for as long as the document is cached. */
function measure(document: DocumentNode): Measured {
  const known = measured.get(document);
  if (known) return known;
  const fragments = new Map<string, SelectionSetNode>();
  for (const definition of document.definitions)
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments.set(definition.name.value, definition.selectionSet);
  const selectionsUnder: Measured['selectionsUnder'] = (spread) =>
    spread.kind === Kind.INLINE_FRAGMENT ? spread.selectionSet : fragments.get(spread.name.value);

  const sizes = new Map<SelectionSetNode, Size>();
  const sizeOf = (set: SelectionSetNode | undefined): Size => {
    if (!set) return NOTHING;
    if (!sizes.has(set)) {
      // A fragment that spreads itself meets this, and is left for validation to name.
      sizes.set(set, NOTHING);
      sizes.set(set, set.selections.map(sizeOfOne).reduce(sideBySide, NOTHING));
    }
    return sizes.get(set) as Size;
  };
  const sizeOfOne = (selection: SelectionNode): Size => {
    if (selection.kind !== Kind.FIELD) {
      const size = sizeOf(selectionsUnder(selection));
      return { ...size, fields: size.fields || 1 };
    }
    const { depth, fields, listed } = sizeOf(selection.selectionSet);
    const isPage = selection.name.value === 'nodes' || selection.name.value === 'edges';
    return { depth: depth + 1, fields: fields + 1, listed: isPage ? fields : listed };
  };
  measured.set(document, { sizeOf, selectionsUnder });
  return { sizeOf, selectionsUnder };
}

function sideBySide(a: Size, b: Size): Size {
  return { depth: Math.max(a.depth, b.depth), fields: a.fields + b.fields, listed: a.listed + b.listed };
}
