import type { Preview } from '@redet/contracts';
import { day, figure, percent, t } from '../language';
import { describeRemark, facts, grouped, lastDayText } from '../output';

export function previewText(preview: Preview): (string | undefined)[] {
  const { month, admissible, obstacles, variation, threshold, lastDay } = preview;
  return [
    [
      t(
        `A request for ${month} is ${admissible ? t('admissible.', 'es admisible.') : t('not admissible:', 'no es admisible:')}`,
        `Una solicitud por ${day(month)} ${admissible ? t('admissible.', 'es admisible.') : t('not admissible:', 'no es admisible:')}`,
      ),
      ...[...obstacles, ...preview.warnings].map(
        (obstacle) => `  ${describeRemark({ ...obstacle, field: undefined })}`,
      ),
    ].join('\n'),
    facts('', [
      [
        t('Variation', 'Variación'),
        variation &&
          t(
            `${percent(variation)}, against a threshold of ${percent(threshold)}`,
            `${percent(variation)}, frente a un umbral de ${percent(threshold)}`,
          ),
      ],
      ['Factor', figure(preview.factor)],
      [t('Multiplier', 'Multiplicador'), figure(preview.multiplier)],
      [t('Applies from', 'Rige desde'), day(preview.appliesFrom)],
      [t('Remaining base', 'Faltante a precios básicos'), grouped(preview.remainingBase)],
      [t('Increase', 'Incremento'), grouped(preview.increase)],
      [t('Last day to ask', 'Último día para solicitar'), lastDayText(lastDay, preview.lastDayIsTentative)],
    ]),
  ];
}
