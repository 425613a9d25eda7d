import { invalid, isMonth, Refusal, words } from '@redet/core';
import { isRecord } from '@redet/validation';
import { periodIn } from '../cells/dates';
import { type ContractParts, readContractSheet, withAnalyses } from '../contracts/contract-sheet';
import type { PlacedMeasurement } from '../contracts/measurement';
import type { SheetKind, SheetOptions } from '../contracts/sheet-options';
import { type FileRemark, fileRemark } from '../file-remark';
import { type HistoryEntry, type HistoryFile, placedIn } from '../history-file';
import { Exact } from './exact';
import { datedParts, setList, setProgress } from './from-sheets';

const LISTS: Record<string, SheetKind> = {
  items: 'BUDGET',
  newItems: 'BUDGET',
  plan: 'PLAN',
  quantities: 'QUANTITIES',
};

type Link = Omit<SheetOptions, 'kind'> & { path: string; analyses?: string };

/** Replaces each `items`, `newItems`, `plan` or `quantities` that is `{path: FILE}` with what that file holds. */
export async function withLinkedSheets(
  history: HistoryFile,
  bytesAt: (path: string) => Uint8Array,
): Promise<HistoryFile> {
  const warnings = [...(history.warnings ?? [])];
  const known = new Map<string, ContractParts>();
  const partsAt = async ({ path, ...options }: Link, kind: SheetKind): Promise<ContractParts> => {
    const key = JSON.stringify([path, kind, options]);
    let parts = known.get(key);
    if (!parts) {
      parts = await readContractSheet(bytesAt(path), path, { ...history.reading, ...options, kind }).catch(
        asLinkWouldSay,
      );
      known.set(key, parts);
      warnings.push(...parts.warnings.map((warning) => inFile(path, warning)));
    }
    return parts;
  };

  for (const entry of history.entries) {
    for (const [field, kind] of Object.entries(LISTS)) {
      const given = isRecord(entry.input) ? entry.input[field] : undefined;
      if (!isRecord(given) || typeof given.path !== 'string') continue;
      try {
        const { analyses, ...link } = checkedLink(given, kind);
        if (entry.name === 'openBalance') link.upTo = monthIn(entry.input);
        const { parts, warning } = datedParts(await partsAt(link, kind), signatureFor(history, entry));
        if (warning && !warnings.some(({ code, entry: at }) => code === warning.code && at === link.path))
          warnings.push(inFile(link.path, warning));
        const place = `${link.path}, `;
        if (kind === 'QUANTITIES') setProgress(entry, certificateFor(entry, parts, link.path), place);
        else if (kind === 'PLAN') setList(entry, field, parts.plan, place);
        else {
          const costs = analyses === undefined ? [] : (await partsAt({ path: analyses }, 'ANALYSES')).analyses;
          setList(entry, field, withAnalyses(parts.items, costs, analyses), place);
        }
      } catch (error) {
        throw error instanceof Refusal && !error.where.file
          ? placedIn(error.at({ field }), history.file, entry)
          : error;
      }
    }
  }
  return { ...history, warnings };
}

function inFile(path: string, { code, message, entry }: FileRemark): FileRemark {
  return fileRemark(
    code,
    words(inLinkTerms(message.en), inLinkTerms(message.es)),
    [path, entry].filter(Boolean).join(', '),
  );
}

function asLinkWouldSay(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  throw new Refusal(error.code, words(inLinkTerms(error.words.en), inLinkTerms(error.words.es)), error.where);
}

/** A reader's advice names the flags of `redet sheet`. A link has a field for each. */
function inLinkTerms(text: string): string {
  return text
    .replace(
      /--column (\w+)=([\w+?-]+)/g,
      (_, role: string, column: string) => `columns: {${role}: ${column === '-' ? 'none' : column}}`,
    )
    .replaceAll('} columns: {', ', ')
    .replace('--accept-totals', 'acceptTotals: true')
    .replace('--without-markups', 'withoutMarkups: true')
    .replace(/--(sheet|table)\b/g, '$1:');
}

const textIn = (value: unknown): string | undefined => {
  const plain: unknown = value instanceof Exact ? value.value : value;
  return typeof plain === 'string' || typeof plain === 'boolean' ? String(plain) : undefined;
};

const flagIn = (value: unknown): boolean | undefined => ({ true: true, false: false })[textIn(value) ?? ''];

/** How each field of a link is read. One that cannot be gives nothing. */
const LINK_FIELDS: Record<string, (value: unknown) => unknown> = {
  path: textIn,
  sheet: textIn,
  table: (value) => Number(textIn(value)) || undefined,
  columns: (value) =>
    isRecord(value)
      ? Object.entries(value).map(([role, column]) => ({ role, column: textIn(column) ?? '-' }))
      : undefined,
  acceptTotals: flagIn,
  analyses: textIn,
  withoutMarkups: flagIn,
  firstMonth: (value) => [periodIn(textIn(value))].find((month) => month && isMonth(month)),
};

function checkedLink(link: Record<string, unknown>, kind: SheetKind): Link {
  const own = kind === 'BUDGET' ? ['analyses', 'withoutMarkups'] : ['firstMonth'];
  const allowed = ['path', 'sheet', 'table', 'columns', 'acceptTotals', ...own];
  const fields = Object.entries(link).map(
    ([key, value]) => [key, allowed.includes(key) ? LINK_FIELDS[key]?.(value) : undefined] as const,
  );
  const wrong = fields.find(([, value]) => value === undefined)?.[0];
  if (wrong === undefined) return Object.fromEntries(fields) as unknown as Link;
  const [name, list] = [JSON.stringify(wrong.slice(0, 60)), allowed.join(', ')];
  throw new Refusal(
    'INVALID_INPUT',
    words(
      `${name} is not right here. A link to a sheet has only these: ${list}; as in {path: a.xlsx, columns: {price: F}}.`,
      `${name} no es válido aquí. Un vínculo a una planilla lleva solo: ${list}; como en {path: a.xlsx, columns: {price: F}}.`,
    ),
  );
}

/** The signature of an entry's contract, if the history has it. */
function signatureFor({ entries }: HistoryFile, { input }: HistoryEntry): unknown {
  const contractOf = (one: unknown): unknown => (isRecord(one) ? textIn(one.contract) : undefined);
  return entries.find((one) => one.name === 'signContract' && contractOf(one.input) === contractOf(input))?.input;
}

function monthIn(input: unknown): string | undefined {
  return isRecord(input) ? periodIn(textIn(input.month))?.slice(0, 7) : undefined;
}

function certificateFor({ input }: HistoryEntry, { certificates }: ContractParts, path: string): PlacedMeasurement {
  const given = isRecord(input) ? input : {};
  const [month, number] = [monthIn(input), textIn(given.number)];
  const fits = (own: string | undefined, asked: string | undefined): boolean => !own || !asked || own === asked;
  const ofMonth = certificates.filter((one) => fits(one.month, month));
  // An office may number a certificate `3/25` where its title says 3, so the month alone settles it if it can.
  const isSettled = ofMonth.length === 1 && (certificates.length === 1 || ofMonth[0]?.month !== undefined);
  const fitting = isSettled ? ofMonth : ofMonth.filter((one) => fits(one.number, number));
  if (fitting[0] && fitting.length === 1) return fitting[0];
  throw invalid(
    'quantities',
    words(
      `${path} has ${fitting.length} measurements for ${month ?? 'this entry'}, and one is needed. Check the month, or name its \`sheet\`.`,
      `${path} tiene ${fitting.length} mediciones para ${month ?? 'este asiento'}, y hace falta una. Revise el mes o indique la hoja en \`sheet\`.`,
    ),
  );
}
