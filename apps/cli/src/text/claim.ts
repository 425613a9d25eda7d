import type { ClaimCell, ClaimCheck, ClaimFinding } from '@redet/audit';
import { day, figure, said, t } from '../language';
import { counted, describeRemark, facts, grouped, table } from '../output';

export function claimText(check: ClaimCheck): (string | undefined)[] {
  const { findings, agreed, notChecked, unread, obstacles } = check;
  const several = new Set([...findings, ...agreed].map(({ sheet }) => sheet)).size > 1;
  const name = ({ sheet, cell }: ClaimCell): string => (several ? `${sheet}!${cell}` : cell);
  const verdict = check.holds
    ? t(
        `The claim holds: ${counted(agreed.length, 'figure')} checked.`,
        `La planilla es correcta. Se controló: ${counted(agreed.length, 'figure')}.`,
      )
    : t(
        `The claim does not hold: ${counted(findings.length, 'finding')}.`,
        `La planilla no es correcta: ${counted(findings.length, 'finding')}.`,
      );
  const asOf = day(check.asOf);
  const when = check.request
    ? t(`${asOf}, the date of request ${check.request}`, `${asOf}, fecha de la solicitud ${check.request}`)
    : asOf;
  return [
    t(
      `${check.contract}, ${check.month}, with the indices published by ${when}.\n${verdict}`,
      `${check.contract}, ${day(check.month)}, con los índices publicados al ${when}.\n${verdict}`,
    ),
    ...findings.map((finding, at) => findingText(finding, at + 1, name)),
    facts(
      t('By the rules', 'Según las reglas'),
      [
        ['Factor', figure(check.factor)],
        [t('Remaining base amount', 'Faltante a precios básicos'), grouped(check.remainingBase)],
        [t('Increase', 'Incremento'), grouped(check.increase)],
        [t('Claimed', 'Solicitado'), grouped(check.claimed)],
        [t('Difference', 'Diferencia'), check.holds ? undefined : grouped(check.difference)],
      ],
      'right',
    ),
    table(t('Terms', 'Términos'), check.rows, [
      [t('In', 'Fila'), ({ sheet, row }) => (several ? `${sheet}!${row}` : row)],
      [t('The sheet says', 'La planilla dice'), ({ label }) => label],
      [t('Taken for', 'Se tomó como'), ({ term }) => term ?? t('nothing: left out', 'nada: se omitió')],
      [t('Series', 'Serie'), ({ series }) => series],
      ['', ({ by }) => (by === 'FIGURES' ? t('by its figures', 'por sus cifras') : undefined)],
    ]),
    listed(
      t('Not on the sheet, so not checked', 'No está en la planilla, así que no se controló'),
      notChecked.map(({ label }) => said(label)),
    ),
    listed(
      t('On the sheet, and not checked', 'Está en la planilla y no se controló'),
      unread.map((one) => `${name(one)} ${one.label}: ${grouped(one.stated)}`),
    ),
    listed(
      t(
        `Whatever its figures, a request on ${asOf} would be refused`,
        `Más allá de sus cifras, una solicitud del ${asOf} sería rechazada`,
      ),
      obstacles.map(describeRemark),
    ),
  ];
}

function findingText(finding: ClaimFinding, number: number, name: (cell: ClaimCell) => string): string {
  const cells = [...finding.alike, ...finding.followers];
  const others = table('', cells, [
    [t('Cell', 'Celda'), name],
    [t('Figure', 'Cifra'), ({ label }) => said(label)],
    [t('Says', 'Dice'), ({ statedText }) => said(statedText), 'right'],
    [t('Should be', 'Debe decir'), ({ rightText }) => said(rightText), 'right'],
  ]);
  const sheet = name(finding) === finding.cell ? '' : t(`Sheet ${finding.sheet}: `, `Hoja ${finding.sheet}: `);
  const sentences = said(finding.message).replace(
    /\. (?=Source:|The same|It |The later|Fuente:|El mismo|Lo mismo|[A-Z]+\d+ [a-z])/g,
    '.\n   ',
  );
  return [`${number}. ${sheet}${sentences}`, others?.replace(/^/gm, '   ')].filter(Boolean).join('\n');
}

const MOST_LISTED = 20;

function listed(title: string, lines: readonly string[]): string | undefined {
  const more =
    lines.length > MOST_LISTED
      ? [t(`and ${lines.length - MOST_LISTED} more (see --json)`, `y ${lines.length - MOST_LISTED} más (ver --json)`)]
      : [];
  return lines.length === 0 ? undefined : [title, ...lines.slice(0, MOST_LISTED), ...more].join('\n  ');
}
