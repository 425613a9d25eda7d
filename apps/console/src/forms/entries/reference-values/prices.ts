// Where a price comes from: quotes, a recorded survey or a regulated price (arts. 11 to 16).
import type { ClearanceCostInput, PriceBasisInput, QuoteInput, QuoteOrigin, RegulatedPriceInput } from '#schema';
import { t } from '../../../text/language';
import type { Field, FieldOptions, FieldsOf } from '../../field';
import { choice, flag } from '../../fields/choices';
import { group } from '../../fields/group';
import { rows } from '../../fields/rows';
import { day, decimal, money, percent, text } from '../../fields/typed';

export const needed = { required: true };

const origins = (): Record<QuoteOrigin, string> => ({
  LOCAL: 'Local',
  IMPORT: t('Import', 'Importación'),
  EXPORT: t('Export', 'Exportación'),
  INTERNATIONAL: t('International', 'Internacional'),
});

export function quotes(options: FieldOptions = {}): Field {
  const columns: FieldsOf<QuoteInput> = {
    source: text(t('Source', 'Fuente'), needed),
    date: day(t('Date', 'Fecha'), { required: true, width: 8 }),
    price: decimal(t('Price, without VAT', 'Precio sin IVA'), { required: true, width: 9 }),
    origin: choice(t('Origin', 'Origen'), origins(), { initial: 'LOCAL', width: 9 }),
    currency: text(t('Currency', 'Moneda'), { more: true, placeholder: 'ARS' }),
    includedVatRate: percent(t('VAT that the price includes', 'IVA incluido en el precio'), { more: true }),
    units: decimal(t('Units that it buys', 'Unidades que compra'), { more: true }),
    maker: text(t('Make or laboratory', 'Marca o laboratorio'), { more: true }),
    evidence: text(t('How it was obtained', 'Cómo se obtuvo'), { more: true }),
    excluded: text(t('Why it is left out', 'Por qué se excluye'), { more: true }),
  };
  const hint = t('Three at least. The middle one is taken.', 'Tres como mínimo. Se toma la intermedia.');
  return rows(t('Quotes', 'Cotizaciones'), columns, { hint, initial: [{}, {}, {}], ...options });
}

export const regulatedPrice = (): FieldsOf<RegulatedPriceInput> => ({
  price: money(t('Regulated price', 'Precio regulado'), needed),
  rule: text(t('Rule that fixes it', 'Norma que lo fija'), needed),
});

export function priceBasis(label: string, options: FieldOptions = needed): Field {
  const clearance: FieldsOf<ClearanceCostInput> = {
    name: text(t('For', 'Concepto'), needed),
    rate: percent(t('Rate', 'Porcentaje')),
    amount: decimal(t('Amount', 'Monto')),
    currency: text(t('Currency', 'Moneda'), { width: 6, placeholder: 'ARS' }),
    deducted: flag(t('Deducted', 'Se resta'), { width: 5 }),
  };
  const fields: FieldsOf<PriceBasisInput> = {
    quotes: { ...quotes(), label: `${label}: ${t('quotes', 'cotizaciones')}` },
    survey: text(t('Recorded survey, in place of quotes', 'Relevamiento, en vez de cotizaciones'), { more: true }),
    origin: choice(t('Origin to compare', 'Origen a comparar'), origins(), { more: true }),
    regulated: group(t('Regulated price', 'Precio regulado'), regulatedPrice(), { more: true }),
    exchangeRates: rows(
      t('Exchange rates', 'Tipos de cambio'),
      { currency: text(t('Currency', 'Moneda'), needed), pesos: decimal('Pesos', needed) },
      { more: true },
    ),
    clearance: rows(t('Clearance costs', 'Gastos de nacionalización'), clearance, { more: true }),
  };
  const moreLabel = t(
    'A survey, a regulated price or foreign trade',
    'Relevamiento, precio regulado o comercio exterior',
  );
  return group(label, fields, { ...options, moreLabel });
}
