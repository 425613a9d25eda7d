import { plainText } from '@redet/core';

/** What a heading or a title says of the figures under it. */
export interface Unit {
  percent: boolean;
  /** It names pesos, or another currency. */
  money: boolean;
  /** What a figure is multiplied by: 1000 under `miles de $`. */
  scale: 1 | 1_000 | 1_000_000;
  /** The ISO code of a currency or a unit of account that is not the peso. */
  currency?: string;
}

const CURRENCIES: Record<string, RegExp> = {
  USD: /\busd\b|\bu\$[sd]|\bus ?\$|\bu\$(?!\w)|\bdolar(es)?\b|\bdollars?\b|\bdls\b/,
  EUR: /€|\beur(os?)?\b/,
  BRL: /\br\$|\bbrl\b|\ben reales\b/,
  PEN: /\bs\/\.|\(s\/\)|\ben (nuevos )?soles\b/,
  CLF: /\ben uf\b|\(uf\)|\b(precio|monto|importe|unitario|total) uf\b/,
  UVI: /\ben uvis?\b|\(uvis?\)|\b(precio|monto|importe|unitario|total) uvis?\b/,
  UVA: /\ben uvas?\b|\(uvas?\)|\b(precio|monto|importe|unitario|total) uvas?\b/,
};

export function unitIn(heading: string): Unit {
  const text = plainText(heading.slice(0, 500));
  const currency = Object.keys(CURRENCIES).find((code) => CURRENCIES[code]?.test(text));
  const thousands = /\bmiles\b|\bthousands?\b|\$ ?'?000\b|\bx ?\$? ?1\.?000\)|\bk\$/.test(text);
  const millions = /\b(en|in) mill(ones|ions)\b|\bmillones de\b|\(mill(ones|ions)\b|\bmm ?\$/.test(text);
  return {
    // `IVA 21%` names a rate; it does not say that its figures are percentages.
    percent: /(?<!\d ?)%|\bporcent|\bpor ?ciento\b|\bpercent|\bporc\b/.test(text),
    money: currency !== undefined || /\$|\bpesos\b|\bars\b/.test(text),
    scale: millions ? 1_000_000 : thousands ? 1_000 : 1,
    currency,
  };
}
