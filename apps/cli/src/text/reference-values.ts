import { decimal, type Explanation, VALUE_METHOD_LABELS } from '@redet/core';
import type { AwardPreview } from '@redet/ledger';
import type { ReferenceValue, ValueCalculation } from '@redet/reference-values';
import { day, figure, percent, t } from '../language';
import { describeRemark, facts, grouped, lastDayText, priceText, table } from '../output';
import { deviationText } from './awards';
import { explanationText } from './explanation';
import { named, ORIGINS, VERDICTS } from './names';

function rangeText({ low, high }: { low?: string; high?: string }): string | undefined {
  return low && t(`${grouped(low)} to ${grouped(high)}`, `${grouped(low)} a ${grouped(high)}`);
}

export function calculationText(calculation: ValueCalculation, explanation: Explanation): (string | undefined)[] {
  const shown = (price: string): string => priceText(decimal(price).toDecimalPlaces(4).toFixed());
  return [
    facts('', [
      [t('Reference value', 'Valor de referencia'), grouped(calculation.value)],
      [t('Range', 'Rango'), rangeText(calculation)],
      [t('Estimated total', 'Total estimado'), grouped(calculation.total)],
      [t('Method', 'Método'), named(calculation.method, VALUE_METHOD_LABELS)],
    ]),
    table(t('Selected prices', 'Precios seleccionados'), calculation.selections, [
      [t('food', 'alimento'), (one) => one.food],
      [t('quotes', 'cotizaciones'), (one) => `${one.compared} ${named(one.origin, ORIGINS)}`],
      [t('lowest', 'mínimo'), (one) => shown(one.lowest), 'right'],
      [t('selected', 'seleccionado'), (one) => shown(one.selected), 'right'],
      [t('highest', 'máximo'), (one) => shown(one.highest), 'right'],
      [t('spread', 'dispersión'), (one) => (one.distorted ? t('distorted', 'distorsionada') : '')],
      [t('source', 'fuente'), (one) => one.source],
    ]),
    explanationText(explanation),
    calculation.warnings
      .map((warning) => t(`warning: ${describeRemark(warning)}`, `advertencia: ${describeRemark(warning)}`))
      .join('\n'),
  ];
}

export function valuesText(values: readonly ReferenceValue[]): string | undefined {
  return table('', values, [
    [t('id', 'código'), (one) => one.id],
    [t('value', 'valor'), (one) => grouped(one.value), 'right'],
    [t('range', 'rango'), rangeText],
    [t('unit', 'unidad'), (one) => one.unit],
    [t('date', 'fecha'), (one) => day(one.valuedOn)],
    [t('state', 'estado'), (one) => (one.stale ? t('stale', 'vencido') : '')],
    [t('description', 'descripción'), (one) => one.description],
  ]);
}

export function awardPreviewText({
  check,
  mustBeReported,
  lastDayToReport,
  lastDayIsTentative,
}: AwardPreview): (string | undefined)[] {
  const { index, band } = check;
  return [
    facts('', [
      [t('Verdict', 'Resultado'), named(check.verdict, VERDICTS)],
      [t('Price', 'Precio'), priceText(check.comparedPrice ?? check.unitPrice)],
      [
        t('Reference value', 'Valor de referencia'),
        check.value &&
          t(`${grouped(check.value)}, of ${check.valuedOn}`, `${grouped(check.value)}, del ${day(check.valuedOn)}`),
      ],
      [t('Off by', 'Desvío'), deviationText(check)],
      [
        t('Limits', 'Límites'),
        band &&
          t(
            `${priceText(check.lowerLimit)} to ${priceText(check.upperLimit)} (± ${percent(band)})`,
            `${priceText(check.lowerLimit)} a ${priceText(check.upperLimit)} (± ${percent(band)})`,
          ),
      ],
      [
        t('Moved by', 'Actualizado por'),
        index &&
          t(
            `${index.old.series}: ${index.old.value} in ${index.old.period}, ${index.new.value} in ${index.new.period}`,
            `${index.old.series}: ${figure(index.old.value)} en ${day(index.old.period)}, ${figure(index.new.value)} en ${day(index.new.period)}`,
          ),
      ],
      [t('Last day to report', 'Último día para informar'), lastDayText(lastDayToReport, lastDayIsTentative)],
    ]),
    mustBeReported
      ? t(
          'It must be justified, and reported within 15 business days of the notification (arts. 8 and 9).',
          'Debe justificarse, e informarse dentro de los 15 días hábiles de la notificación (arts. 8 y 9).',
        )
      : undefined,
    check.verdict === 'UNLISTED'
      ? t(
          'The list has no such value on that day. Check the id, or request a value (art. 6).',
          'El listado no tiene ese valor en ese día. Revise el código o solicite un valor (art. 6).',
        )
      : undefined,
    check.warnings
      .map((warning) => t(`warning: ${describeRemark(warning)}`, `advertencia: ${describeRemark(warning)}`))
      .join('\n'),
  ];
}
