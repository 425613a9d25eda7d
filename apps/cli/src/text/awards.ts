import { decimal, inPercent } from '@redet/core';
import type { Award, AwardCheck } from '@redet/reference-values';
import { describeRemark, grouped, lastDayText, priceText, table } from '../output';

export const inWords = (code: string): string => code.toLowerCase().replaceAll('_', ' ');

export function deviationText({ deviation }: AwardCheck): string | undefined {
  return deviation && `${decimal(deviation).gt(0) ? '+' : ''}${inPercent(deviation).en}`;
}

function nameOf({ award, contract, item }: Award): string {
  return [award, contract && `${contract}, item ${item}`].filter(Boolean).join(' · ');
}

export function awardsText(awards: readonly Award[], title = ''): (string | undefined)[] {
  const remarks = awards.flatMap((award) =>
    [...award.findings, ...award.check.warnings].map(
      (one) => `  ${nameOf(award)}: ${describeRemark({ ...one, field: undefined })}`,
    ),
  );
  return [
    table(title, awards, [
      ['awarded', (one) => one.awardedOn],
      ['award', nameOf],
      ['of', (one) => one.referenceValue],
      ['price', ({ check }) => priceText(check.comparedPrice ?? check.unitPrice), 'right'],
      ['value', ({ check }) => grouped(check.value), 'right'],
      ['off by', ({ check }) => deviationText(check), 'right'],
      ['verdict', ({ check }) => inWords(check.verdict)],
      ['justified', (one) => (one.reportStatus === 'NOT_REQUIRED' ? '' : one.justification ? 'yes' : 'no')],
      ['report', (one) => (one.reportStatus === 'NOT_REQUIRED' ? '' : inWords(one.reportStatus))],
      ['last day', (one) => lastDayText(one.lastDayToReport, one.lastDayIsTentative)],
    ]),
    remarks.length > 0 ? ['Findings and warnings', ...remarks].join('\n') : undefined,
  ];
}
