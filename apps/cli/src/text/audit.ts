import type { Change, Comparison, EventReference, WhatIf } from '@redet/audit';
import { CONTRACT_STATUS_LABELS, REQUEST_STATUS_LABELS, type Words } from '@redet/core';
import { day, figure, said, t } from '../language';
import { describeRemark, facts, grouped, table } from '../output';
import { eventName, streamName } from './names';

function signed(amount: string | undefined): string {
  return amount === undefined || /^-|^[0.]+$/.test(amount) ? grouped(amount) : `+${grouped(amount)}`;
}

const EVENTS_NAMED = 6;

/** A contract's own events go by their revision alone. */
export function eventsText(events: readonly EventReference[], contract: string | undefined, withTypes = true): string {
  const named = events.slice(0, EVENTS_NAMED).map(({ stream, revision, type }) => {
    const isOwn = stream === `contract-${contract}`;
    return `${isOwn ? '' : `${streamName(stream)} `}#${revision}${withTypes && isOwn && type ? ` ${eventName(type)}` : ''}`;
  });
  return [
    ...named,
    ...(events.length > named.length
      ? [t(`${events.length - named.length} more`, `${events.length - named.length} más`)]
      : []),
  ].join(', ');
}

const STATUSES: Record<string, Words | undefined> = { ...CONTRACT_STATUS_LABELS, ...REQUEST_STATUS_LABELS };

const textOf = (value = ''): string => t(value, STATUSES[value]?.es ?? day(value));

function changesText(
  changes: readonly Change[],
  [first, second]: [string, string],
  contract: string,
): string | undefined {
  const shown = ({ isMoney }: Change, value: string | undefined): string =>
    (isMoney ? grouped(value) : /^-?\d+\.\d+$/.test(value ?? '') ? figure(value) : textOf(value)) || '—';
  return table('', changes, [
    [t('figure', 'cifra'), (one) => said(one.label)],
    [first, (one) => shown(one, one.before), 'right'],
    [second, (one) => shown(one, one.after), 'right'],
    [t('difference', 'diferencia'), (one) => signed(one.difference), 'right'],
    [t('moved by', 'por los asientos'), (one) => eventsText(one.events, contract, false)],
  ]);
}

export function comparisonText({ contract, changes, events }: Comparison): (string | undefined)[] {
  return [
    changesText(changes, [t('before', 'antes'), t('after', 'después')], contract) ??
      t('No figure changed.', 'No cambió ninguna cifra.'),
    table(t('Events', 'Asientos'), events, [
      [t('event', 'asiento'), (one) => eventsText([one], contract, false)],
      [t('on', 'fecha'), (one) => day(one.on)],
      [t('type', 'tipo'), (one) => one.type && eventName(one.type)],
      [t('contract amount', 'monto del contrato'), (one) => (one.effect === '0.00' ? '' : signed(one.effect)), 'right'],
    ]),
  ];
}

export function whatIfText({
  contract,
  contractAmount,
  alternativeAmount,
  difference,
  changes,
  remarks,
}: WhatIf): (string | undefined)[] {
  const lines = remarks.map(({ event, ...remark }) => `  ${eventsText([event], contract)}: ${describeRemark(remark)}`);
  return [
    facts(
      t('Contract amount', 'Monto del contrato'),
      [
        [t('On record', 'Registrado'), grouped(contractAmount)],
        [t('What if', 'Simulado'), grouped(alternativeAmount)],
        [t('Difference', 'Diferencia'), signed(difference)],
      ],
      'right',
    ),
    lines.length > 0 ? [t('Under these rules', 'Con estas reglas'), ...lines].join('\n') : undefined,
    changesText(changes, [t('on record', 'registrado'), t('what if', 'simulado')], contract) ??
      t('No figure would change.', 'No cambiaría ninguna cifra.'),
    t('Nothing was recorded.', 'No se registró nada.'),
  ];
}
