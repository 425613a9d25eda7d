import { words } from '@redet/core';
import { IN_TWO_TABLES, type IndexPublished, OF_THE_ANNEX } from '@redet/indices';
import { fileRemark } from '../file-remark';
import { type FileSeries, type IndexFile, placeOfValue } from './file-series';

// Where INDEC's annex and its wholesale workbook give one code different levels, neither revises the other. An id in
// use cannot change its meaning, so the bare id stays with the table that has it. When the two meet in a ledger,
// each gets an id of its own, which does not depend on the order.

const MONTHS_COMPARED = 6;
/** Further apart than this they are not two weightings of one group, and the import stops at the jump. */
const NEAR = 0.05;

type Held = readonly IndexPublished[];
type Table = 'anexo' | 'sipm';

export interface KeptApart extends IndexFile {
  /** What the ledger has under a bare id, to be published under its table's own id too. */
  copies: { series: string; held: Held }[];
}

export async function keepNamesakesApart(file: IndexFile, heldOf: (id: string) => Promise<Held>): Promise<KeptApart> {
  const [series, warnings] = [file.series.map((one) => ({ ...one })), [...file.warnings]];
  const copies: KeptApart['copies'] = [];
  for (const one of series.filter(({ id, given }) => !given && /^ipib:\d{2,4}$/.test(id))) {
    const { id, annex } = one;
    const [bare, known] = [await heldOf(id), IN_TWO_TABLES.includes(id)];
    if (annex && known) one.title = `${one.title ?? id}${OF_THE_ANNEX}`;
    if (bare.length === 0) continue;
    const own = { anexo: await heldOf(`${id}:anexo`), sipm: await heldOf(`${id}:sipm`) };
    const [mine, other]: [Table, Table] = annex ? ['anexo', 'sipm'] : ['sipm', 'anexo'];
    const [met, shown] = [own.anexo.length + own.sipm.length > 0, compared(one, bare)];
    if (!known && !met && shown !== 'APART') continue;
    const holder = shown === 'APART' && !met ? other : holderOf(bare, own.anexo);
    if (shown === 'SAME' || (holder === mine && shown !== 'APART')) {
      if (met) series.push({ ...one, id: `${id}:${holder}` });
      continue;
    }
    one.id = `${id}:${holder === 'sipm' ? 'anexo' : 'sipm'}`;
    if (own[holder].length > 0) continue;
    copies.push({ series: `${id}:${holder}`, held: bare });
    const why = words(
      `The ledger has ${id} from another of INDEC’s tables, whose values differ. This one is ${one.id}, and that one is now ${id}:${holder} too. In a formula, name the one that the tender cites.`,
      `El libro tiene ${id} de otro cuadro del INDEC, con otros valores. Esta será ${one.id}, y aquella también ${id}:${holder}. En una fórmula, indique la que cita el pliego.`,
    );
    warnings.push(fileRemark('CODE_REPEATED', why, one.values[0] && placeOfValue(one.values[0])));
  }
  return { ...file, series, warnings, copies };
}

/** The table that has the bare id. */
function holderOf(bare: Held, annex: Held): Table {
  const filesOf = (held: Held): string[] =>
    held.flatMap(({ data }) => data.entry.documents ?? []).map(({ sha256 }) => sha256);
  const titled = bare.some(({ data }) => data.entry.title?.endsWith(OF_THE_ANNEX));
  return titled || filesOf(annex).some((file) => filesOf(bare).includes(file)) ? 'anexo' : 'sipm';
}

/** What the last months that both have show, if anything. */
function compared({ values }: FileSeries, held: Held): 'SAME' | 'APART' | undefined {
  const standing = new Map(held.flatMap(({ data }) => data.entry.values.map(({ period, value }) => [period, value])));
  const gaps = values
    .flatMap(({ period, value }) => {
      const old = standing.get(period);
      return old === undefined || value === undefined || old === '100'
        ? []
        : { old: Number(old), by: Math.abs(Number(value) - Number(old)) };
    })
    .slice(-MONTHS_COMPARED);
  if (gaps.filter(({ by }) => by <= 0.1).length * 2 > gaps.length) return 'SAME';
  return gaps.length === MONTHS_COMPARED && gaps.every(({ old, by }) => by > 0.1 && by < old * NEAR)
    ? 'APART'
    : undefined;
}
