import type { ChainBreak, ExportVerification, Verification } from '@redet/ledger';
import { coded, said, t } from '../language';
import { counted } from '../output';
import { eventName, streamName } from './names';

const REBUILD = t(
  'The events are whole, but lists and statements may show wrong figures until you run `redet rebuild`.',
  'Los asientos están íntegros, pero los listados y los estados pueden mostrar cifras erróneas hasta que ejecute `redet rebuild`.',
);

function placed({ stream, revision, type, message }: ChainBreak): string {
  const which = t(`${stream}, revision ${revision}`, `${streamName(stream)}, asiento ${revision}`);
  return `  ${which}${type ? ` (${eventName(type)})` : ''}: ${said(message)}`;
}

export function verificationText(verification: Verification | ExportVerification): string {
  const { intact, events, streams, digest, breaks, heads, projectionDifferences, clockWarnings } = verification;
  const file = 'file' in verification ? verification : undefined;
  const subject = file
    ? t(
        `The export of ${file.contract === undefined ? t('the whole ledger', 'de todo el libro') : t(`contract ${file.contract}`, `del contrato ${file.contract}`)}`,
        `La exportación ${file.contract === undefined ? t('the whole ledger', 'de todo el libro') : t(`contract ${file.contract}`, `del contrato ${file.contract}`)}`,
      )
    : t('The ledger', 'El libro');
  const checked = t(
    `${counted(events, 'event')} in ${counted(streams, 'stream')}`,
    `${counted(events, 'event')} en ${counted(streams, 'stream')}`,
  );
  const headLines = heads.map(({ hash, found, stream, revision }) =>
    found
      ? t(
          `Head ${hash} is revision ${revision} of ${stream}.`,
          `La huella ${hash} es el asiento ${revision} de ${streamName(stream ?? '')}.`,
        )
      : t(
          `Head ${hash} is NOT there: that history was cut off or rewritten, or is another one.`,
          `La huella ${hash} NO está: ese registro fue recortado o reescrito, o es otro.`,
        ),
  );
  const warnings = clockWarnings.map(
    (one) => `${t('warning', 'advertencia')}: ${placed(one).trim()}${coded(one.code)}`,
  );
  if (intact) {
    const figures = file
      ? [
          t(
            `The figures of ${counted(file.figuresChecked, 'event')} were worked out again, and agree.`,
            `Se recalcularon las cifras de ${counted(file.figuresChecked, 'event')}, y coinciden.`,
          ),
        ]
      : [];
    if (file?.figuresSkipped)
      figures.push(
        t(
          `Not worked out again: ${counted(file.figuresSkipped, 'award')} on other contracts.`,
          `Sin recalcular: ${counted(file.figuresSkipped, 'award')} de otros contratos.`,
        ),
      );
    return [
      t(`${subject} is intact: ${checked}.`, `${subject} no tiene alteraciones: ${checked}.`),
      ...figures,
      ...headLines,
      ...warnings,
      t(`Digest: ${digest}`, `Huella: ${digest}`),
    ].join('\n');
  }
  const discrepancies = file?.discrepancies ?? [];
  const faults = [
    [breaks.length, 'break'],
    [discrepancies.length, 'discrepancy'],
    [projectionDifferences.length, 'projection difference'],
    [heads.filter(({ found }) => !found).length, 'missing head'],
  ] as const;
  const summary = faults.flatMap(([count, noun]) => (count > 0 ? [counted(count, noun)] : [])).join(', ');
  return [
    t(
      `${subject} is NOT intact: ${summary} among ${checked}.`,
      `${subject} TIENE ALTERACIONES: ${summary} entre ${checked}.`,
    ),
    ...[...breaks, ...discrepancies].map(placed),
    ...projectionDifferences.map(({ table, key, message }) =>
      t(`  projections, ${table} ${key}: ${said(message)}`, `  proyecciones, ${table} ${key}: ${said(message)}`),
    ),
    ...(projectionDifferences.length > 0 ? [REBUILD] : []),
    ...headLines,
    ...warnings,
  ].join('\n');
}
