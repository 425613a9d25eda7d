import type { Contract } from '@redet/contracts';
import { type Words, words } from '@redet/core';
import { hasEffect, type Reading, readingsOf, roundingAt, type RoundingPoint, type Settings } from '@redet/regimes';
import { type Prose, prose, type Table, table } from '../document';
import { said } from '../notation';

/** The settings' values as answers to the readings' questions. A number speaks for itself. */
const ANSWERS: Record<string, readonly [en: string, es: string]> = {
  true: ['Yes', 'Sí'],
  false: ['No', 'No'],
  BY_PERIOD: ['Yes', 'Sí'],
  MONTH_BEFORE: ['The month before the offer', 'El anterior al de la oferta'],
  OFFER_MONTH: ['The offer’s month', 'El de la oferta'],
  BY_FORTNIGHT: [
    'The month before, for an offer on days 1 to 15; otherwise its own',
    'El anterior, si la oferta es del 1 al 15; si no, el de la oferta',
  ],
  LATEST: ['The last one out by the day of the request', 'La última a la fecha de la solicitud'],
  FIRST: ['The first', 'La primera'],
  LEVELS: ['Levels', 'Niveles'],
  RATIOS: ['Ratios', 'Variaciones'],
  FULL: ['The whole change', 'Toda la variación'],
  EXCESS: ['Only the excess', 'Solo el excedente'],
  ALL: ['All of the contractor’s', 'Todas las del contratista'],
  LABOUR: ['Labour-only ones', 'Solo las de mano de obra'],
  TRIGGER_MONTH: ['From the trigger month', 'Desde el mes de la variación'],
  NEXT_MONTH: ['From the next month', 'Desde el mes siguiente'],
  NEXT_QUARTER: ['From the next quarter', 'Desde el trimestre siguiente'],
  PAYMENT: ['The day it was paid', 'Los del día de su pago'],
  CERTIFICATION: ['The day it was certified', 'Los del día de su certificación'],
  SAME_MULTIPLIER: ['Yes: they take the same multiplier', 'Sí: llevan el mismo multiplicador'],
  ORIGINAL_ONLY: ['No: only on the original amount', 'No: solo al monto original'],
  RELATIVE: ['Relative to what was due', 'Sobre lo previsto'],
  POINTS: ['In points of the contract', 'En puntos del contrato'],
  SHARE: ['A fixed share', 'Una proporción fija'],
  REPAID: ['What each certificate repays', 'Lo que descuenta cada certificado'],
  STEP: ['Of each step', 'De cada tramo'],
  FACTOR: ['Of the whole factor', 'De todo el factor'],
  BY_DAYS: ['In proportion to its days', 'En proporción a los días'],
  WHOLE_MONTH: ['In full', 'Por el mes entero'],
};

/** Whether a reading changes anything in this contract. */
function playsAPart({ settings, advances, taxChanges, plans }: Contract, { setting, value }: Reading): boolean {
  if (!hasEffect(settings, setting as keyof Settings)) return false;
  if (setting === 'threshold') return value !== '0';
  if (setting === 'taxStart') return taxChanges.length > 0;
  if (setting.startsWith('lateWork')) return plans.length > 0;
  return advances.length > 0 || !(setting.startsWith('advance') || setting === 'frozenPart');
}

function answerOf({ setting, value }: Reading): Words {
  if (setting === 'threshold') return said((n) => n.percent(value));
  return words(...(ANSWERS[value] ?? [value, value.replace('.', ',')]));
}

export function readingsTable(contract: Contract): Table {
  const readings = readingsOf(contract.settings, contract.articles);
  return { ...tableOf(readings), onPage: () => [tableOf(readings.filter((one) => playsAPart(contract, one)))] };
}

function tableOf(readings: readonly Reading[]): Table {
  return table(
    {
      key: 'readings',
      title: words('Readings that applied', 'Criterios de interpretación aplicados'),
      sheet: words('Readings', 'Criterios'),
      note: words(
        'Points that the regulation leaves open, and how this contract reads them.',
        'Puntos que la norma deja abiertos, y cómo se resuelven en este contrato.',
      ),
    },
    readings,
    [
      ['setting', ['Question', 'Cuestión'], 'text', ({ setting, question }) => ({ code: setting, words: question })],
      ['value', ['Reading', 'Criterio'], 'text', (one) => ({ code: one.value, words: answerOf(one) })],
      ['article', ['Article', 'Norma'], 'text', (one) => one.article],
    ],
  );
}

const POINTS: Record<RoundingPoint, Words> = {
  INDEX: words('each index level', 'cada índice'),
  RATIO: words('each ratio of indices', 'cada cociente de índices'),
  TERM: words('each term of the formula', 'cada término de la fórmula'),
  STEP: words('each step of the chain', 'cada coeficiente encadenado'),
  FACTOR: words('the factor', 'el factor'),
  APPLIED_FACTOR: words('the factor applied', 'el factor aplicado'),
  UNIT_PRICE: words('each new unit price', 'cada precio unitario nuevo'),
  UNITS: words('each amount in units of its index', 'cada importe en unidades del índice'),
};

export function roundingProse({ settings }: Contract): Prose {
  const points = (Object.keys(POINTS) as RoundingPoint[])
    .filter((at) => at !== 'STEP' || settings.chaining === 'CHAINED' || settings.appliedShareOf === 'STEP')
    .map((at) => roundingAt(settings, at))
    .filter(({ decimals }) => decimals !== undefined);
  const digits = settings.indexSignificantDigits;
  const sentence = said((n, t) => {
    const rules = points.map(({ at, decimals, mode }) =>
      mode === 'DOWN'
        ? t(`${POINTS[at].en} is cut off at ${decimals} decimals`, `${POINTS[at].es} se trunca a ${decimals} decimales`)
        : t(
            `${POINTS[at].en} is rounded to ${decimals} decimals`,
            `${POINTS[at].es} se redondea a ${decimals} decimales`,
          ),
    );
    const significant = digits
      ? [t(`each index keeps ${digits} significant digits`, `cada índice se toma con ${digits} cifras significativas`)]
      : [];
    return `${n.list([t('Amounts are rounded to the centavo', 'Los importes se redondean al centavo'), ...significant, ...rules])}. ${t(
      'The rest is worked out with all its decimals, though fewer are printed.',
      'Lo demás se calcula con todos sus decimales, aunque se impriman menos.',
    )}`;
  });
  return prose('rounding', words('Rounding', 'Redondeo'), [sentence]);
}
