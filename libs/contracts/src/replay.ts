import { CALENDAR_STREAM, type Day, inEffect, type Recorded, type Streams } from '@redet/core';
import { streamOfSeries } from '@redet/indices';
import { seriesOfFormula } from '@redet/regimes';
import { type Contract, oncePer, type Source } from './contract';
import type { ContractEvent } from './events';
import { evolveThrough, initialState } from './evolve';

/** A contract on a day, from its stream as recorded. Undefined if its offer had not opened by then. */
export function replay(history: readonly Recorded[], asOf: Day, streams: Streams): Contract | undefined {
  return fold(history, { history, streams, worked: new Map() }, asOf);
}

/** The contract that an act was decided on: only what the ledger held then, as of the act's day. */
export const contractBefore: (contract: Contract, event: Recorded) => Contract = oncePer(({ source }, event) => {
  const before = fold(source.history.slice(0, event.revision - 1), source, event.on);
  if (!before) throw new TypeError(`No offer comes before revision ${event.revision} of ${event.stream}.`);
  return before;
});

function fold(history: readonly Recorded[], source: Source, asOf: Day): Contract | undefined {
  const [offer, ...rest] = inEffect(history, { asOf }) as ContractEvent[];
  return offer?.type === 'OfferOpened' ? evolveThrough(initialState(offer, source, asOf), rest) : undefined;
}

/** Every index series that a contract's history names. */
export function seriesNamedIn(history: readonly Recorded[]): string[] {
  const named = (history as ContractEvent[]).flatMap((event): (string | undefined)[] => {
    if (event.type === 'SeriesReplaced') return [event.data.entry.replacement];
    if (event.type === 'ContractModified') return seriesOfItems(event.data.entry.newItems ?? []);
    if (event.type !== 'OfferOpened') return [];
    const { entry, figures } = event.data;
    const rate = figures.settings.financialCostWeight === '0' ? undefined : figures.settings.rateSeries;
    return [
      ...seriesOfFormula(entry.formula ?? []),
      ...seriesOfItems(entry.items),
      figures.settings.defaultSeries,
      rate,
    ];
  });
  return [...new Set(named)].filter((series) => series !== undefined);
}

function seriesOfItems(items: readonly { series?: string; analysis?: { series: string }[] }[]): (string | undefined)[] {
  return items.flatMap(({ series, analysis = [] }) => [series, ...analysis.map((line) => line.series)]);
}

/** The streams that a contract's rules may read. */
export function streamsReadBy(history: readonly Recorded[]): string[] {
  return [...new Set([CALENDAR_STREAM, ...seriesNamedIn(history).map(streamOfSeries)])];
}

/** Whether a statement needs those streams. Otherwise its approvals hold every index value that it rests on. */
export function isPricedByPeriod(history: readonly Recorded[]): boolean {
  return (history as ContractEvent[]).some(
    (event) => event.type === 'OfferOpened' && event.data.figures.settings.pricing === 'BY_PERIOD',
  );
}
