import type { Month } from '@redet/core';
import { wordsOf } from '../cells/cell';

/** One of INDEC's indices, whose series share a prefix. */
export interface Family {
  prefix: string;
  /** The base of the ids that name none: that of the annex to Decreto 1295/02, for the indices that are in it. */
  usualBase: Month;
  /** The wholesale indices go by the codes of their classification. */
  wholesale?: boolean;
  name: RegExp;
}

const IPIB: Family = {
  prefix: 'ipib',
  usualBase: '2015-12',
  wholesale: true,
  name: /\bipib\b|precios internos basicos/,
};
const ICC: Family = { prefix: 'icc', usualBase: '2015-10', name: /\bicc\b|costo de la construccion/ };

export const FAMILIES: readonly Family[] = [
  IPIB,
  { prefix: 'ipim', usualBase: '2015-12', wholesale: true, name: /\bipim\b|precios internos al por mayor/ },
  { prefix: 'ipp', usualBase: '2015-12', wholesale: true, name: /\bipp\b|precios basicos del productor/ },
  ICC,
  { prefix: 'ipc', usualBase: '2016-12', name: /\bipc\b|precios al consumidor/ },
];

/** Other offices publish indices under the same initials, and theirs must not pass for INDEC's. */
const ANOTHER_PUBLISHER =
  /\b(cac|camarco|camara argentina|ipcba|caba|cordoba|mendoza|santa fe|san luis|neuquen|tucuman)\b/;

export function namesAnotherPublisher(text: string): boolean {
  const plain = wordsOf(text);
  return ANOTHER_PUBLISHER.test(plain) && !/\bindec\b/.test(plain);
}

/** The one family that a text names. */
export function familyIn(text: string | undefined): Family | undefined {
  const plain = wordsOf(text);
  const [family, another] = FAMILIES.filter(({ name }) => name.test(plain));
  return another ? undefined : family;
}

/** For rows copied without their caption. The annex's IPIB codes end in one digit, and its ICC codes in two. */
export function familyOfCode(code = ''): Family | undefined {
  if (/^\d{5} ?[-–] ?\d$|^(inciso )?[jk]\)$/i.test(code)) return IPIB;
  return /^\d{5} ?[-–] ?\d\d$|^(inciso )?[ap]\)$/i.test(code) ? ICC : undefined;
}

/** In the annex, tables 1 to 3 are the IPIB's and 4 to 12 the ICC's. */
export function familyOfAnnexTable(table: number | undefined): Family | undefined {
  return table === undefined || table > 12 ? undefined : table <= 3 ? IPIB : ICC;
}
