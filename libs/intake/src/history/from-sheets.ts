import type { Placed } from '../contracts/sheet-parts';
import type { HistoryEntry } from '../history-file';
import { Exact } from './exact';

/** Makes a list that was read from a sheet one of an entry's fields, and notes where each element was. */
export function setList(entry: HistoryEntry, field: string, list: readonly Placed<object>[], inFile = ''): void {
  (entry.input as Record<string, unknown>)[field] = new Exact(list.map(({ place: _place, ...rest }) => rest));
  entry.fieldPlaces ??= {};
  for (const [at, { place }] of list.entries()) entry.fieldPlaces[`${field}[${at}]`] = inFile + place;
}
