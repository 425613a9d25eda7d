import { type Day, inEffect, lastPassing } from '@redet/core';
import type { ContractEvent } from '../events/contract-event';
import type { Contract } from '../state/contract';
import { Replay } from '../state/replay';

/** Plain data about a contract, which changes only on the day of one of its events or on which new prices start. */
export interface DailyView<Value extends object> {
  of(contract: Contract): Value;
  /** For a view that carries something from each day to the next: what to use in place of `of` through one walk. */
  walk?(): (contract: Contract, ofTheDay: readonly ContractEvent[]) => Value;
  /** It shows nothing of these, so a day that has no others is not worked out. */
  ignores?: readonly ContractEvent['type'][];
}

/** What changed in a view on each day that anything did, from the offer on. Null takes a field away. */
export type Timeline<Value> = [from: Day, changes: { [Field in keyof Value]?: Value[Field] | null }][];

export type ValueOf<View> = View extends DailyView<infer Value> ? Value : never;

/** Walks once through a contract that is priced by redeterminations, and so depends on no other stream. */
export function overTime<Views extends Record<string, DailyView<object>>>(
  contract: Contract,
  views: Views,
): { [Name in keyof Views]: Timeline<ValueOf<Views[Name]>> } {
  const { history, streams, decidedUnder, approvals, asOf } = contract;
  const events = inEffect(history, { asOf }) as ContractEvent[];
  const starting = approvals
    .filter(({ event, figures }) => figures.appliesFrom > event.on)
    .map(({ figures }) => figures.appliesFrom);
  const tracks = Object.entries(views).map(([name, view]) => {
    const days = events.filter(({ type }) => !view.ignores?.includes(type)).map(({ on }) => on);
    const of = view.walk?.() ?? ((state: Contract) => view.of(state));
    return {
      name,
      of,
      days: new Set([...days, ...starting]),
      last: new Map<string, unknown>(),
      timeline: [] as Timeline<object>,
    };
  });

  const replay = new Replay(contract.worked);
  for (const day of [...new Set(tracks.flatMap(({ days }) => [...days]))].sort()) {
    const upToDay = events.slice(0, lastPassing(events, ({ on }) => on <= day) + 1);
    const state = replay.through(upToDay, { history, streams, decidedUnder, asOf: day }) as Contract;
    const ofTheDay = upToDay.slice(lastPassing(upToDay, ({ on }) => on < day) + 1);
    for (const track of tracks.filter(({ days }) => days.has(day))) {
      const changes = takeChanges(track.last, track.of(state, ofTheDay) as Fields);
      if (changes) track.timeline.push([day, changes]);
    }
  }
  return Object.fromEntries(tracks.map(({ name, timeline }) => [name, timeline])) as never;
}

type Fields = Record<string, unknown>;

/** Brings `last` up to `value`, and says what that changed. */
function takeChanges(last: Map<string, unknown>, value: Fields): Fields | undefined {
  let changes: Fields | undefined;
  let present = 0;
  for (const name in value) {
    const [was, is] = [last.get(name), value[name]];
    if (is === undefined) continue;
    present++;
    if (was === is) continue;
    last.set(name, is);
    if (typeof is !== 'object' || JSON.stringify(was) !== JSON.stringify(is)) (changes ??= {})[name] = is;
  }
  for (const name of present < last.size ? last.keys() : []) {
    if (value[name] !== undefined) continue;
    last.delete(name);
    (changes ??= {})[name] = null;
  }
  return changes;
}

/** Undefined before the offer. */
export function valueOn<Value>(timeline: Timeline<Value>, day: Day): Value | undefined {
  let value: Fields | undefined;
  for (const [from, changes] of timeline) {
    if (from > day) break;
    value ??= {};
    for (const name in changes) value[name] = changes[name] ?? undefined;
  }
  return value as Value | undefined;
}
