import type { Contract } from '@redet/contracts';
import { type Figure, isMonth, type Words, words } from '@redet/core';
import { type Prose, prose } from '../document';
import { inWords } from '../in-words';
import { type Notation, said } from '../notation';

// Pieces of sentences that several papers share.

/** ` (art. 7)`, or nothing. */
export function cited(article: string | undefined): string {
  return article ? ` (${article})` : '';
}

/** What the ledger does not know, for a person to fill in. Pages highlight it. */
export function blank(what: string, length = 8): string {
  return `[${'_'.repeat(length)}\u00a0${what}]`;
}

/** The line that dates a letter or an act. */
export function placeAndDate(place: string | undefined, day: string | undefined): Words {
  return said((n, t) => `${place ?? blank(t('place', 'lugar'))}, ${day ? n.day(day) : blank(t('date', 'fecha'))}`);
}

/** `pesos mil con 50/100 ($ 1.000,50)`, with no sign. */
export function inFull({ offer }: Contract, amount: Figure, n: Notation): string {
  return `${inWords(amount.value, offer.data.entry.currency)[n.language]} (${n.money(amount.value.abs())})`;
}

/** The line under a paper's total: “Son pesos…”. */
export function amountInWords({ offer }: Contract, { value }: Figure): Prose {
  const spelt = inWords(value, offer.data.entry.currency);
  const side = value.lt(0) ? words(', in favour of the authority', ', a favor del comitente') : words('');
  return prose('inWords', undefined, [words(`In words: ${spelt.en}${side.en}.`, `Son ${spelt.es}${side.es}.`)]);
}

/** A certificate's month, or its payment period. */
export function periodOf(id: string, n: Notation): string {
  const [month = '', place] = id.split('_');
  return isMonth(month) ? n.month(month) + (place ? ` (${place})` : '') : n.date(id);
}

export function asSentence({ en, es }: Words): Words {
  const whole = (clause: string): string => `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
  return words(whole(en), whole(es));
}
