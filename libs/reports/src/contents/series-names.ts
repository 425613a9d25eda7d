import { type Contract, perState, seriesNamedIn, streamsReadBy } from '@redet/contracts';
import { type Words, words } from '@redet/core';
import { KNOWN_SERIES, seriesIn, streamOfSeries } from '@redet/indices';
import type { Term } from '@redet/regimes';
import type { Value } from '../document';
import { respelled } from '../notation';

const streamsRead = perState(({ history }) => new Set(streamsReadBy(history)));
const seriesIds = perState(({ history }) => new Set([...seriesNamedIn(history), ...KNOWN_SERIES.map(({ id }) => id)]));

/** The name that the ledger has for a series, or else the usual one, or else its term's in the formula. */
export function seriesTitle(contract: Contract, id: string): string {
  const { streams, formula = [] } = contract;
  // A derived index rests on series whose own streams the contract never reads.
  const events = streamsRead(contract).has(streamOfSeries(id)) ? streams(streamOfSeries(id)) : [];
  const named = (terms: readonly Term[]): Term[] =>
    terms.flatMap((term) => [term, ...named(term.terms ?? term.blend ?? [])]);
  const title =
    seriesIn(events).find((one) => one.id === id)?.title ??
    KNOWN_SERIES.find((one) => one.id === id)?.title ??
    named(formula).find(({ series }) => series === id)?.name;
  // INDEC has a "Nivel general" in each of its indices.
  const family = /^(icc|ipib|ipim|ipc):/.exec(id)?.[1]?.toUpperCase();
  return title === undefined ? id : family && !title.includes(family) ? `${title} (${family})` : title;
}

/** A cell with a series: its title on a page, and its id for programs. */
export function seriesCell(contract: Contract, id: string | undefined): Value {
  return id === undefined ? undefined : { code: id, words: words(seriesTitle(contract, id)), isId: true };
}

/** One of the ledger's messages as a paper says it: series by their titles, and dates as its language writes them. */
export function forPaper(contract: Contract, { en, es }: Words): Words {
  const ids = seriesIds(contract);
  const titled = (text: string): string =>
    text.replace(/\w[\w.:/-]*\w/g, (word) =>
      ids.has(word) && /[:/-]/.test(word) ? seriesTitle(contract, word) : word,
    );
  return words(titled(en), titled(respelled(es)));
}
