import { type Day, type DecimalText, isDay, lastDayOf, monthOf, Refusal, words } from '@redet/core';
import type { IndexPublished, IndexValue } from '@redet/indices';
import { type FileRemark, fileRemark } from '../file-remark';
import { type FileSeries, type FileValue, type IndexFile, placeOfValue } from './file-series';
import {
  jumpAlong,
  jumpAmongPeers,
  jumpInRevision,
  jumpOfBase,
  jumpOfNamesake,
  jumpOfScale,
  jumpOfUnknownBase,
} from './jumps';
import { addsNothingTo } from './same-value';

interface RevisedValue {
  series: string;
  period: string;
  old?: DecimalText;
  new?: DecimalText;
  publishedOn: Day;
}

/** What a file adds to one series. */
export interface SeriesChanges {
  series: FileSeries;
  held: readonly IndexPublished[];
  publications: { on: Day; edition?: string; values: IndexValue[] }[];
  revisions: RevisedValue[];
  newCount: number;
  definitiveCount: number;
  unchangedCount: number;
  jump?: FileRemark;
}

export interface FileChanges {
  series: SeriesChanges[];
  warnings: FileRemark[];
}

interface Edition {
  name?: string;
  on: Day;
  /** The ledger has had this edition of this very file before. */
  known: boolean;
  /** A file with no provisional marks at all says nothing about which values are definitive. */
  marksProvisional: boolean;
}

/** How an event names the file, and the edition in it, that it came from. */
export function sourceKind(edition: string | undefined): string {
  return edition === undefined ? 'index-file' : `index-file:${edition}`;
}

/** Compares each edition in a file with what had been published by its day. `heldOf` gives a series' events in effect. */
export function changesIn(
  file: IndexFile,
  sha256: string,
  publishedOn: Day,
  heldOf: (series: string) => readonly IndexPublished[],
): FileChanges {
  const warnings: FileRemark[] = [];
  const editions = editionsOf(file, sha256, publishedOn, heldOf, warnings);
  const amongPeers = jumpAmongPeers(file.series);
  const notBegun: FileValue[] = [];
  const series = file.series.map((one) => {
    const changes: SeriesChanges = {
      series: one,
      held: heldOf(one.id),
      publications: [],
      revisions: [],
      newCount: 0,
      definitiveCount: 0,
      unchangedCount: 0,
    };
    for (const edition of editions) {
      const values = one.values.filter((value) => value.edition === edition.name);
      const early = values.filter(({ period }) => monthOf(period) > monthOf(edition.on));
      // Wages, the bank's rates and the UVI are announced ahead. For any other series, a later period means that the day of publication is wrong.
      if (early[0] && !/^(cct|bna|bcra):/.test(one.id)) throw notYetBegun(early[0], edition.on);
      notBegun.push(...early);
      compare(changes, values.slice(0, values.length - early.length), edition, amongPeers);
    }
    return changes;
  });

  if (notBegun[0]) {
    const why = words(
      `${notBegun.length} values are for months that had not begun, and were left out. Load the file again when they begin, with that date.`,
      `${notBegun.length} valores son de meses que no habían empezado, y se omitieron. Vuelva a cargar el archivo cuando empiecen, con esa fecha.`,
    );
    warnings.push(fileRemark('LEFT_OUT', why, placeOfValue(notBegun[0])));
  }
  const assumed = series.find(({ series: one, held, jump }) => one.baseAssumed && held.length === 0 && !jump)?.series;
  if (assumed) {
    const why = words(
      `The file does not show its base, so ${assumed.id} was taken to be on INDEC’s, ${assumed.family?.usualBase} = 100. If it was rebased, give --base.`,
      `El archivo no muestra su base, así que ${assumed.id} se tomó con la del INDEC, ${assumed.family?.usualBase} = 100. Si tiene otra, indique --base.`,
    );
    warnings.push(fileRemark('BASE_ASSUMED', why));
  }
  const overtaken = series.find(({ held, publications }) =>
    publications.some(({ on }) => on < (held.at(-1)?.on ?? '')),
  );
  if (overtaken) {
    const { id } = overtaken.series;
    const why = words(
      `The ledger has a later edition of ${id}, whose values still stand. Load that file again, so that it is compared with this one.`,
      `El libro tiene una edición posterior de ${id}, cuyos valores siguen vigentes. Vuelva a cargar ese archivo para compararlo con este.`,
    );
    warnings.push(fileRemark('LATER_EDITION_HELD', why));
  }
  return { series, warnings };
}

function editionsOf(
  file: IndexFile,
  sha256: string,
  publishedOn: Day,
  heldOf: (series: string) => readonly IndexPublished[],
  warnings: FileRemark[],
): Edition[] {
  const seen = new Map<string | undefined, { marksProvisional: boolean; lastPeriod: string }>();
  for (const { values } of file.series) {
    for (const { edition, provisional, period } of values) {
      let one = seen.get(edition);
      if (!one) seen.set(edition, (one = { marksProvisional: false, lastPeriod: '' }));
      one.marksProvisional ||= provisional;
      if (period > one.lastPeriod) one.lastPeriod = period;
    }
  }
  const held = file.series.flatMap(({ id }) => heldOf(id));
  const inOrder = [...seen].sort(([a = ''], [b = '']) => (a < b ? -1 : 1));
  return inOrder.map(([name, { marksProvisional, lastPeriod }], at) => {
    // A file keeps the day that it was first loaded with. Otherwise an old one, loaded again, would undo later revisions.
    const first = held.find(
      ({ on, data }) =>
        monthOf(on) >= monthOf(lastPeriod) &&
        data.entry.documents?.some((one) => one.sha256 === sha256 && one.kind === sourceKind(name)),
    );
    const dated = name !== undefined && isDay(name) && !name.endsWith('-01');
    const undated = name !== undefined && !dated && at < inOrder.length - 1;
    const own = dated ? name : undated ? lastDayOf(monthOf(name)) : publishedOn;
    const on = own < publishedOn ? own : publishedOn;
    if (first && first.on !== on) {
      const why = words(
        `This file was loaded before, as published on ${first.on}, and keeps that day. To change it, void its entries first.`,
        `Este archivo ya se cargó, como publicado el ${first.on}, y conserva esa fecha. Para cambiarla, anule antes sus asientos.`,
      );
      warnings.push(fileRemark('FILE_ALREADY_LOADED', why));
    } else if (!first && undated) {
      const why = words(
        `The edition ${name} is taken as published on ${on}. For its exact day, load it alone first: --edition ${name} --published-on DATE.`,
        `La edición ${name} se toma como publicada el ${on}. Para darle su fecha exacta, cárguela antes sola: --edition ${name} --published-on FECHA.`,
      );
      warnings.push(fileRemark('EDITION_DATE_ASSUMED', why));
    }
    return { name, on: first?.on ?? on, known: first !== undefined, marksProvisional };
  });
}

function compare(
  changes: SeriesChanges,
  values: readonly FileValue[],
  edition: Edition,
  amongPeers: ReturnType<typeof jumpAmongPeers>,
): void {
  const { series, held } = changes;
  const published = [...held.map(({ on, data }) => ({ on, values: data.entry.values })), ...changes.publications].sort(
    (a, b) => (a.on < b.on ? -1 : a.on > b.on ? 1 : 0),
  );
  const standing = new Map<string, IndexValue>();
  const levels = new Map<string, DecimalText | undefined>();
  const sameDay = new Set<string>();
  for (const { on, values } of published) {
    for (const value of values) {
      if (on <= edition.on) standing.set(value.period, value);
      if (on === edition.on && edition.known) sameDay.add(`${value.period} ${value.value}`);
      levels.set(value.period, value.value);
    }
  }

  const changed = new Map<string, FileValue>();
  const recorded: IndexValue[] = [];
  for (const one of values) {
    const { period, value, provisional } = one;
    const before = standing.get(period);
    if (before && (addsNothingTo(before.value, value) || sameDay.has(`${period} ${value}`))) {
      const definitive =
        before.provisional && !provisional && edition.marksProvisional && addsNothingTo(before.value, value);
      if (definitive) recorded.push(indexValue(period, before.value, false));
      changes[definitive ? 'definitiveCount' : 'unchangedCount']++;
      continue;
    }
    if (before)
      changes.revisions.push({ series: series.id, period, old: before.value, new: value, publishedOn: edition.on });
    else changes.newCount++;
    const old = levels.get(period);
    changes.jump ??=
      (old === undefined ? undefined : jumpInRevision(series.id, old, one)) ??
      jumpOfScale(series, one) ??
      amongPeers(series, one);
    levels.set(period, value);
    changed.set(period, one);
    recorded.push(indexValue(period, value, provisional));
  }
  const [first] = changed.values();
  const heldBase = held.findLast(({ data }) => data.entry.basePeriod)?.data.entry.basePeriod;
  if (first)
    changes.jump ??=
      jumpAlong(series, levels, series.annex ? lessTariffRises(changed) : changed) ??
      jumpOfBase(series, heldBase, first);
  if (first) changes.jump ??= jumpOfNamesake(series, held, first);
  if (first && held.length === 0) changes.jump ??= jumpOfUnknownBase(series, first);
  if (recorded.length > 0) changes.publications.push({ on: edition.on, edition: edition.name, values: recorded });
}

const STEEPEST_TARIFF_RISE = 20;

/**
 * The annex has tariffs, which do jump: a gas connection rose 8.9 times in April 2024. A rise within one of its rows
 * is believed if a later month bears it out.
 */
function lessTariffRises(changed: ReadonlyMap<string, FileValue>): Map<string, FileValue> {
  const [values, doubtful] = [[...changed.values()], new Map(changed)];
  for (const [at, one] of values.slice(0, -1).entries()) {
    const before = values[at - 1];
    const ratio = Number(one.value) / Number(before?.value);
    if (before && ratio > 2 && ratio < STEEPEST_TARIFF_RISE && before.row === one.row)
      for (const { period } of [before, one]) doubtful.delete(period);
  }
  return doubtful;
}

function indexValue(period: string, value: DecimalText | undefined, provisional: boolean): IndexValue {
  const result: IndexValue = value === undefined ? { period, withheld: true } : { period, value };
  if (provisional) result.provisional = true;
  return result;
}

function notYetBegun(value: FileValue, on: Day): Refusal {
  const why = words(
    `${value.period} had not begun on ${on}, so the file cannot have been published then. Correct --published-on, or the period.`,
    `${value.period} no había empezado el ${on}, así que el archivo no pudo publicarse ese día. Corrija la fecha de publicación o el período.`,
  );
  return new Refusal('INVALID_INPUT', why, { file: value.sheet.file, entry: placeOfValue(value) });
}
