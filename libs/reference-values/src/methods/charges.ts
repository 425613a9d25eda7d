import { type DecimalText, Field, type Figure, ONE, Optional, sum, words } from '@redet/core';
import type { Worksheet } from '../worksheet';

/** What a method yields, before VAT, the financial cost and taxes. */
export interface Cost {
  /** Before freight, overheads, supplies and profit. */
  direct: Figure;
  net: Figure;
  /** Expenses that bear no VAT. */
  untaxed?: Figure;
}

/** What every method adds to its cost. Each declares the taxes that its article lists, and no others. */
export interface Charges extends CommonCharges {
  grossReceiptsRate?: DecimalText;
  stampDutyRate?: DecimalText;
  safetyLevyRate?: DecimalText;
}

export interface CommonCharges {
  vatRate: DecimalText;
  bankTaxRate: DecimalText;
  offerDays: number;
  deliveryDays?: number;
  acceptanceDays?: number;
  paymentDays: number;
}

/** A base class with the charges that all methods have, which cite the method's own article when they are wrong. */
export function ChargedUnder(article: string): abstract new () => CommonCharges {
  const days = { max: '3660', article };
  abstract class Charged {
    @Field('share', 'The rate of VAT; 0 if none applies.', { article }) vatRate!: DecimalText;
    @Field('share', 'The rate of the tax on bank debits and credits.', { article }) bankTaxRate!: DecimalText;
    @Field('integer', 'The days for which the offer must stand.', days) offerDays!: number;
    @Optional('integer', 'The days to deliver.', days) deliveryDays?: number;
    @Optional('integer', 'The days to final acceptance.', days) acceptanceDays?: number;
    @Field('integer', 'The days to pay.', days) paymentDays!: number;
  }
  return Charged;
}

/** The same with the taxes of arts. 34, 39, 50 and 57. */
export function ServiceChargedUnder(article: string): abstract new () => Charges {
  abstract class Charged extends ChargedUnder(article) {
    @Field('share', 'The rate of the gross receipts tax (Ingresos Brutos).', { article })
    grossReceiptsRate!: DecimalText;
    @Field('share', 'The rate of stamp duty.', { article }) stampDutyRate!: DecimalText;
    @Optional('share', 'The rate of the safety and hygiene levy, if it applies.', { article })
    safetyLevyRate?: DecimalText;
  }
  return Charged;
}

type Labels<Key extends keyof Charges> = readonly (readonly [Key, string, string])[];

const DAYS: Labels<keyof Charges & `${string}Days`> = [
  ['offerDays', 'Days for which the offer stands', 'Días de mantenimiento de oferta'],
  ['deliveryDays', 'Days to deliver', 'Días de entrega'],
  ['acceptanceDays', 'Days to final acceptance', 'Días hasta la recepción definitiva'],
  ['paymentDays', 'Days to pay', 'Días de pago'],
];

const TAXES: Labels<keyof Charges & `${string}Rate`> = [
  ['bankTaxRate', 'Tax on bank debits and credits', 'Impuesto a los débitos y créditos bancarios'],
  ['grossReceiptsRate', 'Gross receipts tax', 'Ingresos Brutos'],
  ['stampDutyRate', 'Stamp duty', 'Impuesto de sellos'],
  ['safetyLevyRate', 'Safety and hygiene levy', 'Tasa de Seguridad e Higiene'],
];

function sumOf(sheet: Worksheet, charges: Charges, labels: Labels<keyof Charges>): Figure {
  return sum(labels.flatMap(([key, en, es]) => (charges[key] === undefined ? [] : sheet.fact(charges[key], en, es))));
}

interface Charging {
  charges: Charges;
  bankRate: Figure;
  article: string;
  /** The annex's formula for drugs, read without its missing bracket. */
  addsRateAsPesos: boolean;
}

/** The annex's formula: r2((net × (1 + VAT) + untaxed expenses) × (1 + TEA/365 × days) × (1 + taxes)). */
export function chargedValue(sheet: Worksheet, { direct, net, untaxed }: Cost, charging: Charging): Figure {
  const { charges, bankRate, article, addsRateAsPesos } = charging;
  const vat = sheet.fact(charges.vatRate, 'Rate of VAT', 'Alícuota de IVA');
  const taxed = sheet.settings.vatBase === 'NET' ? net.times(ONE.plus(vat)) : net.plus(direct.times(vat));
  const withVat = (untaxed ? taxed.plus(untaxed) : taxed).as(words('Cost with VAT', 'Costo con IVA'), article);

  const days = sumOf(sheet, charges, DAYS).as(words('Days financed', 'Días financiados'), article);
  const interest = bankRate.times(days).over('365').as(words('Rate for those days', 'Tasa del plazo'), article);
  const financed = (addsRateAsPesos ? withVat.plus(interest) : withVat.times(ONE.plus(interest))).as(
    words('Cost with VAT and the financial cost', 'Costo con IVA y costo financiero'),
    article,
  );

  const taxes = sumOf(sheet, charges, TAXES).as(words('Rate of taxes', 'Alícuota de impuestos'), article);
  return sheet.settings.taxBase === 'FINANCED' ? financed.times(ONE.plus(taxes)) : financed.plus(withVat.times(taxes));
}

export function withOverheads(sheet: Worksheet, cost: Figure, rate: DecimalText): Figure {
  return cost.times(ONE.plus(sheet.fact(rate, 'Rate of overheads', 'Gastos operativos y administrativos')));
}

export function withProfit(sheet: Worksheet, cost: Figure, rate: DecimalText): Figure {
  return cost.times(ONE.plus(sheet.fact(rate, 'Rate of profit', 'Utilidad')));
}

export function volumeDiscount(sheet: Worksheet, rate: DecimalText): Figure {
  return sheet.fact(rate, 'Volume discount', 'Descuento por volumen');
}
