import {
  CLAIM_KIND_LABELS,
  dayInArgentina,
  GUARANTEE_KIND_LABELS,
  type Instant,
  PAYMENT_KIND_LABELS,
  type Words,
  words,
} from '@redet/core';
import type { LoggedEvent } from '@redet/ledger';
import { day, said, t } from '../language';
import { grouped, table } from '../output';
import { eventName, named } from './names';

/** The fields that tell one entry from another, each with its Spanish name. */
const TELLING_FIELDS = {
  regime: 'régimen',
  request: 'solicitud',
  month: 'mes',
  kind: 'tipo',
  scope: 'alcance',
  certificate: 'certificado',
  fine: 'multa',
  series: 'serie',
  revision: 'asiento',
  amount: 'monto',
  act: 'acto',
  reason: 'motivo',
};

const CHOICES: Record<string, Words> = {
  ...CLAIM_KIND_LABELS,
  ...GUARANTEE_KIND_LABELS,
  ...PAYMENT_KIND_LABELS,
  PROVISIONAL: words('Provisional', 'Provisoria'),
  DEFINITIVE: words('Definitive', 'Definitiva'),
  ALL: words('All costs', 'Todos los costos'),
  LABOUR: words('Labour only', 'Solo mano de obra'),
};

function inSpanish(name: string, value: string): string {
  if (name === 'amount') return grouped(value);
  if (name === 'month' || name === 'certificate') return day(value);
  return (name === 'kind' || name === 'scope') && value in CHOICES ? named(value, CHOICES) : value;
}

/** By the clock in Argentina, which is three hours behind UTC all year. */
function recordedText(instant: Instant): string {
  const time = new Date(Date.parse(instant) - 3 * 3_600_000).toISOString().slice(11, 16);
  return t(instant, `${day(dayInArgentina(instant))} ${time}`);
}

export function historyText(events: readonly LoggedEvent[]): string | undefined {
  return table('', events, [
    [t('rev', 'n.º'), (one) => one.revision, 'right'],
    [t('on', 'fecha'), (one) => day(one.on)],
    [t('event', 'asiento'), (one) => eventName(one.type)],
    [t('recorded at', 'registrado'), (one) => recordedText(one.recordedAt)],
    [t('by', 'por'), (one) => one.actor],
    [t('details', 'detalle'), detailsOf],
  ]);
}

function detailsOf({ entry, voidedBy, breaches, documents }: LoggedEvent): string {
  const fields = entry as Record<string, string | number | undefined>;
  return [
    voidedBy && t(`VOIDED by ${voidedBy}`, `ANULADO por el asiento ${voidedBy}`),
    ...Object.entries(TELLING_FIELDS).map(
      ([name, nombre]) =>
        fields[name] !== undefined &&
        t(`${name} ${fields[name]}`, `${nombre} ${inSpanish(name, String(fields[name]))}`),
    ),
    breaches.length > 0 &&
      t(
        `OVERRIDES ${breaches.map(({ code }) => code).join(', ')}`,
        `CON EXCEPCIÓN: ${breaches.map(({ message }) => said(message)).join(' ')}`,
      ),
    ...documents.map(({ name }) => t(`file ${name}`, `archivo ${name}`)),
  ]
    .filter(Boolean)
    .join(', ');
}
