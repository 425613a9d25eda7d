import { Injectable } from '@nestjs/common';
import { baseMonthWarnings, type OfferOpened, seriesOfOffer } from '@redet/contracts';
import { inEffect, type Recorded, recordsIn, Refusal, type Remark, remark, streamsOf, type Words } from '@redet/core';
import {
  IN_TWO_TABLES,
  IndexBook,
  type IndexPublished,
  SERIES_PREFIX,
  seriesLackedIn,
  streamOfSeries,
  whichTable,
  withNearest,
} from '@redet/indices';
import { Clock } from '../log/clock';
import { Projections } from '../projections/projections';

/** Adds the nearest ids to what the rules say of a series that the ledger lacks. */
@Injectable()
export class SeriesHints {
  constructor(
    private readonly projections: Projections,
    private readonly clock: Clock,
  ) {}

  async message(message: Words, id = seriesLackedIn(message)): Promise<Words> {
    if (id === undefined) return message;
    const held = (await this.projections.streams(SERIES_PREFIX)).map((stream) => stream.slice(SERIES_PREFIX.length));
    return withNearest(message, id, held);
  }

  remarks<One extends { message: Words }>(remarks: readonly One[]): Promise<One[]> {
    return Promise.all(remarks.map(async (one) => ({ ...one, message: await this.message(one.message) })));
  }

  /** If an event is an offer, the series that lack its base month or may be another. `read` sees what is being written with it. */
  async ofOffer(event: Recorded, read: (stream: string) => Promise<readonly Recorded[]>): Promise<Remark[]> {
    if (event.type !== 'OfferOpened') return [];
    const loaded = new Map<string, readonly Recorded[]>();
    for (const stream of seriesOfOffer(event as OfferOpened).map(streamOfSeries))
      loaded.set(stream, await read(stream));
    const lacking = await this.remarks(
      baseMonthWarnings(event as OfferOpened, new IndexBook(streamsOf(recordsIn(loaded)), this.clock.today())),
    );
    const twofold = IN_TWO_TABLES.flatMap((id) => {
      const [first] = inEffect(loaded.get(streamOfSeries(id)) ?? []) as IndexPublished[];
      return first ? remark('CODE_REPEATED', whichTable(id, first.data.entry.title)) : [];
    });
    return [...lacking, ...twofold];
  }

  /** For a `catch`. */
  async rethrow(error: unknown): Promise<never> {
    if (!(error instanceof Refusal) || !seriesLackedIn(error.words)) throw error;
    throw new Refusal(error.code, await this.message(error.words), error.where);
  }
}
