import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { type Attachment, type Day, inEffect, type Recorded, Refusal, words } from '@redet/core';
import { sha256 } from '@redet/event-store';
import { type IndexPublished, PublishIndex, publishIndex, streamOfSeries } from '@redet/indices';
import type { FileChanges, FileRemark, IndexOptions, SeriesChanges } from '@redet/intake';
import { type Caller, requireRole } from '../log/caller';
import { Clock } from '../log/clock';
import { Log } from '../log/log';
import { Projections } from '../projections/projections';
import type { Draft } from '../writing/draft';
import { Writer } from '../writing/writer';
import type { IndexImport } from './index-import';
import { addContractsThatUsed } from './values-used';

export interface IndexImportOptions extends IndexOptions {
  publishedOn: Day;
  /** Record the values in spite of jumps. */
  confirm?: boolean;
  dryRun?: boolean;
  onProgress?: (done: number, of: number) => void;
}

/** Records what a publisher's file has that is new or revised, and keeps the file. */
export class ImportIndices extends Command<IndexImport> {
  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    readonly caller: Caller,
    readonly options: IndexImportOptions,
  ) {
    super();
  }
}

/** Years of a daily rate would not fit in one event. */
const VALUES_PER_EVENT = 5_000;
const JUMPS_SHOWN = 3;

@CommandHandler(ImportIndices)
export class ImportIndicesHandler implements ICommandHandler<ImportIndices> {
  constructor(
    private readonly writer: Writer,
    private readonly projections: Projections,
    private readonly log: Log,
    private readonly clock: Clock,
  ) {}

  async execute({ bytes, file, caller, options }: ImportIndices): Promise<IndexImport> {
    const { publishedOn, confirm = false, dryRun = false, onProgress } = options;
    requireRole(caller, publishIndex.role);
    this.requirePast(publishedOn, file);
    const { changesIn, keepNamesakesApart, readIndexFile } = await import('./index-readers');
    const asRead = await readIndexFile(bytes, file, options);
    const source = { sha256: sha256(bytes), name: file.replace(/^.*[\\/]/, '').slice(-255) || 'indices' };

    return this.writer.write({ caller, dryRun }, async (draft) => {
      const heldOf = async (id: string): Promise<IndexPublished[]> =>
        (inEffect<Recorded>(await draft.history(streamOfSeries(id))) as IndexPublished[]).filter(
          ({ data }) => data.entry.series === id,
        );
      const read = await keepNamesakesApart(asRead, heldOf);
      const held = new Map<string, IndexPublished[]>();
      for (const { id } of read.series) held.set(id, await heldOf(id));
      const changes = changesIn(read, source.sha256, publishedOn, (id) => held.get(id) ?? []);
      const result = { file, sha256: source.sha256, dryRun, ...summaryOf(changes, read.warnings) };
      if (result.jumps.length > 0 && !confirm && !dryRun) throw unconfirmed(result.jumps, file);

      if (changes.series.some(({ publications }) => publications.length > 0)) await draft.addDocument(bytes);
      for (const { series, held: entries } of read.copies)
        for (const { data } of entries) {
          const copy: PublishIndex = { ...data.entry, series };
          await draft.add(publishIndex, copy);
        }
      for (const [index, one] of changes.series.entries()) {
        onProgress?.(index, changes.series.length);
        await publish(draft, one, source).catch((error: unknown) => {
          throw error instanceof Refusal ? error.at({ file, entry: `series ${one.series.id}` }) : error;
        });
      }
      if (result.revisions.length > 0) {
        await addContractsThatUsed(result.revisions, await this.projections.contractIds(), this.log);
        result.contracts = [...new Set(result.revisions.flatMap(({ contracts }) => contracts))].sort();
      }
      return result;
    });
  }

  private requirePast(publishedOn: Day, file: string): void {
    const today = this.clock.today();
    if (publishedOn <= today) return;
    const why = words(
      `${publishedOn} is in the future; today is ${today} in Argentina. Give the day on which the file came out.`,
      `${publishedOn} es una fecha futura; hoy es ${today}. Indique el día en que se publicó el archivo.`,
    );
    throw new Refusal('FUTURE_DATE', why, { file, field: 'publishedOn' });
  }
}

async function publish(draft: Draft, { series, held, publications }: SeriesChanges, source: Attachment): Promise<void> {
  const { check, sourceKind } = await import('./index-readers');
  // What the ledger already says of a series stands: a copied annex has worse titles than a workbook.
  const lacking = (field: 'title' | 'publisher' | 'basePeriod' | 'unit'): string | undefined =>
    held.some(({ data }) => data.entry[field] !== undefined) ? undefined : series[field];
  const about = {
    title: lacking('title'),
    publisher: lacking('publisher'),
    basePeriod: lacking('basePeriod'),
    unit: lacking('unit'),
  };
  for (const { on, edition, values } of publications) {
    const documents = [{ ...source, kind: sourceKind(edition) }];
    // The reader gives only well-formed values. Checking 50,000 of them again would cost more than reading them.
    const entry = check(PublishIndex, { on, series: series.id, ...about, documents, values: values.slice(0, 1) });
    for (let start = 0; start < values.length; start += VALUES_PER_EVENT) {
      const part: PublishIndex = { ...entry, values: values.slice(start, start + VALUES_PER_EVENT) };
      await draft.add(publishIndex, part);
    }
  }
}

function summaryOf(
  { series, warnings }: FileChanges,
  ofReading: FileRemark[],
): Omit<IndexImport, 'file' | 'sha256' | 'dryRun'> {
  const sum = (count: (one: SeriesChanges) => number): number => series.reduce((all, one) => all + count(one), 0);
  return {
    seriesCount: series.length,
    newSeriesCount: series.filter(({ held, publications }) => held.length === 0 && publications.length > 0).length,
    newCount: sum(({ newCount }) => newCount),
    revisedCount: sum(({ revisions }) => revisions.length),
    definitiveCount: sum(({ definitiveCount }) => definitiveCount),
    unchangedCount: sum(({ unchangedCount }) => unchangedCount),
    series: series.map(({ series: { id, title, basePeriod, values }, newCount, revisions }) => {
      const periods = values.map(({ period }) => period).sort();
      return {
        id,
        title,
        basePeriod,
        firstPeriod: periods[0] ?? '',
        lastPeriod: periods.at(-1) ?? '',
        newCount,
        revisedCount: revisions.length,
      };
    }),
    revisions: series.flatMap(({ revisions }) => revisions.map((revision) => ({ ...revision, contracts: [] }))),
    contracts: [],
    jumps: series.flatMap(({ jump }) => jump ?? []),
    warnings: [...ofReading, ...warnings],
  };
}

function unconfirmed(jumps: readonly FileRemark[], file: string): Refusal {
  const shown = jumps.slice(0, JUMPS_SHOWN).map(({ message }) => message);
  const more = jumps.length - shown.length;
  const why = words(
    `${shown.map(({ en }) => en).join(' ')}${more > 0 ? ` So do ${more} more series; --dry-run lists them.` : ''} That looks like another base or a misread separator, so nothing was recorded. Keep another base apart with --base YYYY-MM, settle the separator with --decimal, or give --confirm if the values are right.`,
    `${shown.map(({ es }) => es).join(' ')}${more > 0 ? ` Lo mismo pasa en ${more} series más.` : ''} Parece otra base o un separador mal leído, así que no se registró nada. Indique la base (--base AAAA-MM) o el separador decimal (--decimal), o confirme que los valores son correctos (--confirm).`,
  );
  return new Refusal('INDEX_JUMP', why, { file, entry: jumps[0]?.entry });
}
