// The address holds the screen, the two times and whatever is open, so any view can be bookmarked or sent.
import { useMemo, useSyncExternalStore } from 'react';
import { readDay } from '../text/dates';

export type Parameters = Record<string, string | undefined>;

export interface Address {
  path: string[];
  parameters: Parameters;
}

export type Moment = { asOf?: string; knownAt?: string };

function read(hash: string): Address {
  const [, path = '', query = ''] = /^#?([^?]*)\??(.*)$/.exec(hash) ?? [];
  // URLSearchParams also decodes what decodeURIComponent would throw on.
  const decode = (part: string): string => new URLSearchParams(`part=${part}`).get('part') ?? '';
  return {
    path: path.split('/').filter(Boolean).map(decode),
    parameters: Object.fromEntries(new URLSearchParams(query)),
  };
}

function write({ path, parameters }: Address): string {
  const encode = (text: string): string => encodeURIComponent(text).replaceAll('%3A', ':');
  const query = Object.entries(parameters).flatMap(([name, value]) =>
    value ? `${encode(name)}=${encode(value)}` : [],
  );
  return `#/${path.map(encode).join('/')}${query.length > 0 ? `?${query.join('&')}` : ''}`;
}

function subscribe(changed: () => void): () => void {
  addEventListener('hashchange', changed);
  return () => removeEventListener('hashchange', changed);
}

export function useAddress(): Address {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => read(hash), [hash]);
}

/** The two times as they were given, leaving out any that is not a time at all. */
export function momentOf(asOf: string | undefined, knownAt: string | undefined): Moment {
  const time = /^\d{4}-\d\d-\d\dT.*(Z|[-+]\d\d:\d\d)$/.test(knownAt ?? '') ? Date.parse(knownAt ?? '') : NaN;
  return { asOf: readDay(asOf ?? ''), knownAt: Number.isNaN(time) ? undefined : new Date(time).toISOString() };
}

export function useMoment(): Moment {
  const { asOf, knownAt } = useAddress().parameters;
  return momentOf(asOf, knownAt);
}

export const isPresent = ({ asOf, knownAt }: Moment): boolean => !asOf && !knownAt;

/** Overrides the moment in the address, for a question or a link. */
export const PRESENT: Moment = { asOf: undefined, knownAt: undefined };

/** The link to another screen, at the same moment. */
export function to(path: string[], parameters: Parameters = {}): string {
  const { asOf, knownAt } = read(location.hash).parameters;
  return write({ path, parameters: { asOf, knownAt, ...parameters } });
}

/** The link to this screen with some parameters changed. */
export function here(changes: Parameters): string {
  const { path, parameters } = read(location.hash);
  return write({ path, parameters: { ...parameters, ...changes } });
}

export function go(link: string): void {
  location.hash = link;
}

/** Changes the address without adding to the browser's history, as typing in a filter does. */
export function amend(changes: Parameters): void {
  history.replaceState(null, '', here(changes));
  dispatchEvent(new HashChangeEvent('hashchange'));
}
