import { type AuditOverview, byKind, type Finding, type Review, titleOf } from '@redet/audit';
import { SEVERITY_LABELS } from '@redet/core';
import { coded, day, said, t } from '../language';
import { counted, grouped, table } from '../output';
import { eventsText } from './audit';
import { named } from './names';

/** The opening page stays one page. */
const CONTRACTS_SHOWN = 10;

interface Detail {
  /** The whole ledger: it opens with a page of totals, and its warnings are only counted. */
  isPortfolio: boolean;
  all: boolean;
}

export function findingsText(
  findings: readonly Finding[],
  overview: AuditOverview,
  { isPortfolio, all }: Detail,
): (string | undefined)[] {
  const shown = findings.filter(({ review, severity }) => all || (!review && (!isPortfolio || severity === 'ERROR')));
  const { errors, warnings, reviewed } = overview;
  const counts = [
    counted(errors, 'error'),
    counted(warnings, 'warning'),
    ...(reviewed ? [t(`${reviewed} reviewed`, `${reviewed} con revisión`)] : []),
  ];
  return [
    ...(isPortfolio || hasPesos(overview) ? [moneyText(overview, isPortfolio)] : []),
    ...(isPortfolio ? [kindsText(overview)] : []),
    ...byKind(shown).map(groupText),
    `${counts.join(', ')}.${shown.length < findings.length ? t(' --all prints every one.', ' --all los muestra todos.') : ''}`,
  ];
}

const hasPesos = ({ overpaid, underpaid }: Pick<AuditOverview, 'overpaid' | 'underpaid'>): boolean =>
  overpaid !== '0.00' || underpaid !== '0.00';

function moneyText({ overpaid, underpaid, contracts }: AuditOverview, byContract: boolean): string {
  const totals = t(
    `Overpaid ${grouped(overpaid)}; underpaid ${grouped(underpaid)}.`,
    `Pagado de más: ${grouped(overpaid)}; pagado de menos: ${grouped(underpaid)}.`,
  );
  const rows = byContract ? contracts.filter((one) => hasPesos(one) || one.errors > 0) : [];
  const listed = table(totals, rows.slice(0, CONTRACTS_SHOWN), [
    [t('contract', 'contrato'), (one) => one.contract ?? t('(shared data)', '(datos comunes)')],
    [t('overpaid', 'de más'), (one) => grouped(one.overpaid), 'right'],
    [t('underpaid', 'de menos'), (one) => grouped(one.underpaid), 'right'],
    [t('errors', 'errores'), (one) => one.errors, 'right'],
  ]);
  const rest = rows.length - CONTRACTS_SHOWN;
  return (
    (listed ?? totals) +
    (rest > 0 ? t(`\n  and ${rest} more; --json lists them all`, `\n  y ${rest} más; --json los lista todos`) : '')
  );
}

const severityText = (severity: Finding['severity']): string => named(severity, SEVERITY_LABELS).toUpperCase();

function kindsText({ kinds }: AuditOverview): string | undefined {
  return table('', kinds, [
    ['', (one) => severityText(one.severity)],
    [t('kind', 'tipo'), (one) => t(one.code, said(titleOf(one.code)))],
    [t('findings', 'hallazgos'), (one) => one.count, 'right'],
    [t('contracts', 'contratos'), (one) => one.contractCount || '', 'right'],
    [t('largest effect', 'mayor efecto'), (one) => grouped(one.largestEffect), 'right'],
  ]);
}

function groupText(group: [Finding, ...Finding[]]): string {
  const { severity, code, review } = group[0];
  const heading = `${severityText(severity)}  ${t(`${code}  `, '')}${said(titleOf(code))}${review ? t(' (reviewed)', ' (revisado)') : ''}`;
  return `${heading}\n${group.map(findingText).join('\n\n')}`;
}

const reviewText = ({ status, by, on, comment }: Review): string =>
  t(
    `${status === 'EXPLAINED' ? 'Explained' : 'Reviewed'} by ${by} on ${on}: ${comment}`,
    `${status === 'EXPLAINED' ? 'Explicado' : 'Revisado'} por ${by} el ${day(on)}: ${comment}`,
  );

function findingText(finding: Finding): string {
  const { on, article, message, effect, effectToDate, causes, overrideReason, events, contract } = finding;
  const { key, review, outdatedReview } = finding;
  const toDate =
    effectToDate === undefined
      ? ''
      : t(
          `; ${grouped(effectToDate)} of the contract amount to date`,
          `; ${grouped(effectToDate)} del monto del contrato a la fecha`,
        );
  return [
    `  ${[contract ?? t('Shared data', 'Datos comunes'), day(on), article, key && t(`key ${key}`, `clave ${key}`)].filter(Boolean).join('  ')}`,
    said(message),
    effect !== undefined && t(`Effect: ${grouped(effect)}${toDate}`, `Efecto: ${grouped(effect)}${toDate}`),
    ...causes.map((cause) => `${t('Likely cause', 'Causa probable')}: ${said(cause.message)}${coded(cause.code)}`),
    finding.settings !== undefined &&
      t(`Settings: ${JSON.stringify(finding.settings)}`, `Parámetros: ${JSON.stringify(finding.settings)}`),
    overrideReason !== undefined && t(`Override: ${overrideReason}`, `Excepción: ${overrideReason}`),
    events.length > 0 && t(`Events: ${eventsText(events, contract)}`, `Asientos: ${eventsText(events, contract)}`),
    review !== undefined && reviewText(review),
    outdatedReview !== undefined &&
      t(
        `Its facts have changed since this. ${reviewText(outdatedReview)}`,
        `Sus hechos cambiaron desde entonces. ${reviewText(outdatedReview)}`,
      ),
  ]
    .filter((line) => line !== false)
    .map((line) => line.replace(/\s*\n\s*/g, ' '))
    .join('\n    ');
}
