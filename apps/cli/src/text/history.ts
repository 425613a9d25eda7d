import type { LoggedEvent } from '@redet/ledger';
import { table } from '../output';

const TELLING_FIELDS = [
  'regime',
  'request',
  'month',
  'kind',
  'scope',
  'certificate',
  'fine',
  'series',
  'revision',
  'amount',
  'act',
  'reason',
];

export function historyText(events: readonly LoggedEvent[]): string | undefined {
  return table('', events, [
    ['rev', (one) => one.revision, 'right'],
    ['on', (one) => one.on],
    ['event', (one) => one.type],
    ['recorded at', (one) => one.recordedAt],
    ['by', (one) => one.actor],
    ['details', detailsOf],
  ]);
}

function detailsOf({ entry, voidedBy, breaches, documents }: LoggedEvent): string {
  const fields = entry as Record<string, string | number | undefined>;
  return [
    voidedBy && `VOIDED by ${voidedBy}`,
    ...TELLING_FIELDS.map((name) => fields[name] !== undefined && `${name} ${fields[name]}`),
    breaches.length > 0 && `OVERRIDES ${breaches.map(({ code }) => code).join(', ')}`,
    ...documents.map(({ name }) => `file ${name}`),
  ]
    .filter(Boolean)
    .join(', ');
}
