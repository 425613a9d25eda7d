import { type Decimal, decimal, type DecimalText, pesos } from './decimal';
import { type Words, words } from './words';

// Numbers as people read them. Done on the text, so that neither floating point nor the machine's locale comes in.

/** `1234567.5` as `1,234,567.5` and as `1.234.567,5`. */
export function inDigits(value: DecimalText): Words {
  const [whole = '', fraction] = value.split('.');
  const spell = (thousands: string, point: string): string =>
    whole.replace(/\B(?=(\d{3})+$)/g, thousands) + (fraction === undefined ? '' : point + fraction);
  return words(spell(',', '.'), spell('.', ','));
}

/** `$ 1,234.50` and `$ 1.234,50`. */
export function inPesos(amount: Decimal | DecimalText): Words {
  const { en, es } = inDigits(pesos(decimal(amount)));
  return words(`$ ${en}`, `$ ${es}`);
}

/** `0.1046` as `10.46%` and as `10,46%`. */
export function inPercent(share: Decimal | DecimalText): Words {
  const { en, es } = inDigits(decimal(share).times(100).toDecimalPlaces(4).toFixed());
  return words(`${en}%`, `${es}%`);
}
