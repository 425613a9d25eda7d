import { invalid, Refusal, words } from '@redet/core';
import { isRecord } from '@redet/validation';
import { periodIn } from '../cells/dates';
import { type ContractParts, readContractSheet, withAnalyses } from '../contracts/contract-sheet';
import type { SheetKind } from '../contracts/sheet-options';
import { type HistoryEntry, type HistoryFile, placedIn } from '../history-file';
import { setList } from './from-sheets';

const LISTS: Record<string, SheetKind> = {
  items: 'BUDGET',
  newItems: 'BUDGET',
  plan: 'PLAN',
  quantities: 'QUANTITIES',
};

/** Replaces each `items`, `newItems`, `plan` or `quantities` that is `{path: FILE}` with what that file holds. */
export async function withLinkedSheets(
  history: HistoryFile,
  bytesAt: (path: string) => Uint8Array,
): Promise<HistoryFile> {
  const warnings = [...(history.warnings ?? [])];
  const known = new Map<string, ContractParts>();
  const partsAt = async (path: string, kind: SheetKind, sheet?: string): Promise<ContractParts> => {
    const key = JSON.stringify([path, kind, sheet]);
    let parts = known.get(key);
    if (!parts) {
      known.set(key, (parts = await readContractSheet(bytesAt(path), path, { ...history.reading, kind, sheet })));
      warnings.push(
        ...parts.warnings.map((warning) => ({ ...warning, entry: [path, warning.entry].filter(Boolean).join(', ') })),
      );
    }
    return parts;
  };

  for (const entry of history.entries) {
    for (const [field, kind] of Object.entries(LISTS)) {
      const link = isRecord(entry.input) ? entry.input[field] : undefined;
      if (!isRecord(link) || typeof link.path !== 'string') continue;
      try {
        const { path, sheet, analyses } = checkedLink(link, kind);
        const parts = await partsAt(path, kind, sheet);
        const items =
          analyses === undefined
            ? parts.items
            : withAnalyses(parts.items, (await partsAt(analyses, 'ANALYSES')).analyses, analyses);
        setList(
          entry,
          field,
          kind === 'BUDGET' ? items : kind === 'PLAN' ? parts.plan : quantitiesFor(entry, parts, path),
          `${path}, `,
        );
      } catch (error) {
        throw error instanceof Refusal && !error.where.file
          ? placedIn(error.at({ field }), history.file, entry)
          : error;
      }
    }
  }
  return { ...history, warnings };
}

function checkedLink(
  link: Record<string, unknown>,
  kind: SheetKind,
): { path: string; sheet?: string; analyses?: string } {
  const allowed = ['path', 'sheet', ...(kind === 'BUDGET' ? ['analyses'] : [])];
  if (Object.entries(link).every(([key, value]) => allowed.includes(key) && typeof value === 'string'))
    return link as { path: string };
  const list = allowed.join(', ');
  throw new Refusal(
    'INVALID_INPUT',
    words(
      `A link to a sheet has only these, as text: ${list}.`,
      `Un vínculo a una planilla lleva solo, como texto: ${list}.`,
    ),
  );
}

function quantitiesFor(
  { input }: HistoryEntry,
  { certificates }: ContractParts,
  path: string,
): ContractParts['certificates'][number]['quantities'] {
  const given = isRecord(input) ? input.month : undefined;
  const month = typeof given === 'string' ? periodIn(given)?.slice(0, 7) : undefined;
  const fitting = certificates.filter((one) => one.month === undefined || month === undefined || one.month === month);
  if (fitting[0] && fitting.length === 1) return fitting[0].quantities;
  throw invalid(
    'quantities',
    words(
      `${path} has ${fitting.length} measurements for ${month ?? 'this entry'}, and one is needed. Check the month, or name its \`sheet\`.`,
      `${path} tiene ${fitting.length} mediciones para ${month ?? 'este asiento'}, y hace falta una. Revise el mes o indique la hoja en \`sheet\`.`,
    ),
  );
}
