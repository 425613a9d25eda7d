import { type Words, words } from '@redet/core';
import * as rules from '@redet/indices';
import { wordsOf } from '../cells/cell';
import { type FileRemark, fileRemark } from '../file-remark';
import { type FileSeries, type FileValue, placeOfValue } from './file-series';
import { addsNothingTo } from './same-value';

// The checks that any publication gets, each placed at its cell, and those that only a whole file allows.

const TIMES_ITS_PEERS = 10;

function jump(at: FileValue, why: Words | undefined): FileRemark | undefined {
  return why && fileRemark('INDEX_JUMP', why, placeOfValue(at));
}

export function jumpAlong(
  series: FileSeries,
  levels: ReadonlyMap<string, string | undefined>,
  changed: ReadonlyMap<string, FileValue>,
): FileRemark | undefined {
  const found = rules.jumpAlong(series, levels, changed);
  return found && jump(found.at, found.why);
}

export function jumpInRevision(id: string, old: string | undefined, at: FileValue): FileRemark | undefined {
  return jump(at, rules.jumpInRevision(id, old, at));
}

export function jumpOfBase(
  { id, basePeriod }: FileSeries,
  held: string | undefined,
  at: FileValue,
): FileRemark | undefined {
  return jump(at, rules.jumpOfBase(id, held, basePeriod));
}

/** With nothing in the ledger to compare it with, a series that may be on either of two bases is a question. */
export function jumpOfUnknownBase(
  { id, baseAssumed, family, values }: FileSeries,
  at: FileValue,
): FileRemark | undefined {
  const early = family && values.some(({ period }) => period < family.usualBase);
  if (!baseAssumed || !family || !(family.otherBases || early)) return undefined;
  return jump(
    at,
    words(
      `The file does not show the base of ${id}, and INDEC has published it on more than one. That id is for ${family.usualBase} = 100.`,
      `El archivo no muestra la base de ${id}, y el INDEC lo publicó con más de una. Ese identificador es para ${family.usualBase} = 100.`,
    ),
  );
}

const FEWEST_TO_BE_ANOTHER = 3;
/** Two of INDEC's tables may print one series 0.1 apart. */
const LAST_DIGIT = 0.15;

/**
 * Two publishers may both call a series `materiales`, or `1`. One value in common shows that a file goes on with the
 * ledger's series. With none, it is a question if it changes every value held, or describes the series otherwise.
 */
export function jumpOfNamesake(
  series: FileSeries,
  held: readonly rules.IndexPublished[],
  at: FileValue,
): FileRemark | undefined {
  const { id, values, given } = series;
  if (held.length === 0 || given) return undefined;
  const standing = new Map(held.flatMap(({ data }) => data.entry.values.map((one) => [one.period, one] as const)));
  let differing = 0;
  for (const { period, value, provisional } of values) {
    const old = standing.get(period);
    if (value === undefined || old?.value === undefined || value === '100') continue;
    if (addsNothingTo(old.value, value) || addsNothingTo(value, old.value)) return undefined;
    if (series.family && Math.abs(Number(value) - Number(old.value)) < LAST_DIGIT) return undefined;
    // A publisher with an id of its own is expected to revise what it marked as provisional.
    if (!(old.provisional || provisional) || !id.includes(':')) differing++;
  }
  if (differing >= FEWEST_TO_BE_ANOTHER)
    return jump(
      at,
      words(
        `${id} differs from the ledger’s in every period, as another publisher’s would; --prefix keeps it apart.`,
        `${id} difiere de la del libro en todos los períodos, como si fuera de otro organismo; con --prefix queda aparte.`,
      ),
    );
  if (id.includes(':')) return undefined;
  for (const field of ['publisher', 'title', 'unit'] as const) {
    const [was, is] = [held.find(({ data }) => data.entry[field])?.data.entry[field], series[field]];
    if (was && is && !wordsOf(was).includes(wordsOf(is)) && !wordsOf(is).includes(wordsOf(was)))
      return jump(
        at,
        words(
          `${id} is "${was}" in the ledger and "${is}" here, with no value in common; --prefix keeps it apart.`,
          `${id} es "${was}" en el libro y "${is}" aquí, sin ningún valor en común; con --prefix queda aparte.`,
        ),
      );
  }
  return undefined;
}

export function jumpOfScale({ id }: FileSeries, at: FileValue): FileRemark | undefined {
  return jump(at, rules.jumpOfScale(id, at));
}

/** Gives a test of a value against the median of its peers in the same year: a new station has no past to jump from. */
export function jumpAmongPeers(
  series: readonly FileSeries[],
): (one: FileSeries, at: FileValue) => FileRemark | undefined {
  const groups = new Map<string, number[]>();
  const keyOf = (peers: string, { period }: FileValue): string => `${peers} ${period.slice(0, 4)}`;
  for (const { peers, values } of series) {
    for (const value of peers === undefined ? [] : values) {
      for (const key of [keyOf(peers ?? '', value), peers ?? ''])
        (groups.get(key) ?? groups.set(key, []).get(key))?.push(Number(value.value));
    }
  }
  for (const prices of groups.values()) prices.sort((a, b) => a - b);
  return ({ id, peers }, at) => {
    if (peers === undefined) return undefined;
    const sameYear = groups.get(keyOf(peers, at)) ?? [];
    const prices = sameYear.length > 2 ? sameYear : (groups.get(peers) ?? []);
    const median = prices[(prices.length - 1) >> 1] ?? 0;
    const ratio = Number(at.value) / median;
    // Against other years, inflation alone can make a hundredfold difference.
    const most = TIMES_ITS_PEERS * (prices === sameYear ? 1 : 30);
    if (!(ratio > most || ratio < 1 / most)) return undefined;
    return jump(
      at,
      words(
        `${id} is ${at.value} on ${at.period}, where other stations charge about ${median}.`,
        `${id} vale ${at.value} el ${at.period}, y otras estaciones cobran cerca de ${median}.`,
      ),
    );
  };
}
