import { decimal, type Explanation, inPercent } from '@redet/core';
import type { AwardPreview } from '@redet/ledger';
import type { ReferenceValue, ValueCalculation } from '@redet/reference-values';
import { describeRemark, facts, grouped, lastDayText, priceText, table } from '../output';
import { deviationText, inWords } from './awards';
import { explanationText } from './explanation';

function rangeText({ low, high }: { low?: string; high?: string }): string | undefined {
  return low && `${grouped(low)} to ${grouped(high)}`;
}

export function calculationText(calculation: ValueCalculation, explanation: Explanation): (string | undefined)[] {
  const shown = (price: string): string => priceText(decimal(price).toDecimalPlaces(4).toFixed());
  return [
    facts('', [
      ['Reference value', grouped(calculation.value)],
      ['Range', rangeText(calculation)],
      ['Estimated total', grouped(calculation.total)],
      ['Method', inWords(calculation.method)],
    ]),
    table('Selected prices', calculation.selections, [
      ['food', (one) => one.food],
      ['quotes', (one) => `${one.compared} ${inWords(one.origin)}`],
      ['lowest', (one) => shown(one.lowest), 'right'],
      ['selected', (one) => shown(one.selected), 'right'],
      ['highest', (one) => shown(one.highest), 'right'],
      ['spread', (one) => (one.distorted ? 'distorted' : '')],
      ['source', (one) => one.source],
    ]),
    explanationText(explanation),
    calculation.warnings.map((warning) => `warning: ${describeRemark(warning)}`).join('\n'),
  ];
}

export function valuesText(values: readonly ReferenceValue[]): string | undefined {
  return table('', values, [
    ['id', (one) => one.id],
    ['value', (one) => grouped(one.value), 'right'],
    ['range', rangeText],
    ['unit', (one) => one.unit],
    ['date', (one) => one.valuedOn],
    ['state', (one) => (one.stale ? 'stale' : '')],
    ['description', (one) => one.description],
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
      ['Verdict', inWords(check.verdict)],
      ['Price', priceText(check.comparedPrice ?? check.unitPrice)],
      ['Reference value', check.value && `${grouped(check.value)}, of ${check.valuedOn}`],
      ['Off by', deviationText(check)],
      ['Limits', band && `${priceText(check.lowerLimit)} to ${priceText(check.upperLimit)} (± ${inPercent(band).en})`],
      [
        'Moved by',
        index &&
          `${index.old.series}: ${index.old.value} in ${index.old.period}, ${index.new.value} in ${index.new.period}`,
      ],
      ['Last day to report', lastDayText(lastDayToReport, lastDayIsTentative)],
    ]),
    mustBeReported
      ? 'It must be justified, and reported within 15 business days of the notification (arts. 8 and 9).'
      : undefined,
    check.verdict === 'UNLISTED'
      ? 'The list has no such value on that day. Check the id, or request a value (art. 6).'
      : undefined,
    check.warnings.map((warning) => `warning: ${describeRemark(warning)}`).join('\n'),
  ];
}
