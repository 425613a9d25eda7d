import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask } from '../../api/client';
import { type NodeOf, useList } from '../../api/hooks';
import { Figure } from '../../explain/Figure';
import type { Draft } from '../../forms/field';
import { FactorDoubt } from '../../forms/outcomes';
import { useMoment } from '../../shell/address';
import { useMay, useViewer } from '../../shell/viewer';
import { day, month, readDay } from '../../text/dates';
import { t } from '../../text/language';
import { variation } from '../../text/numbers';
import { Badge, Panel } from '../../ui/layout';
import { Empty, Failure, Loaded } from '../../ui/states';
import { Table } from '../../ui/Table';
import { rowsIn, withRows } from './listed';
import { contractColumn } from './shared';

type Matter = NodeOf<'ToRedetermine'>;

/** The months that can be asked for and the requests that wait, each of which can be put among the month's entries. */
export function Crossed({ draft, onChange }: { draft: Draft; onChange(draft: Draft): void }): ReactNode {
  const [may, { today }, moment] = [useMay(), useViewer(), useMoment()];
  // The entries will be decided on their own day, with the indices and the deadlines of that day.
  const typed = may('recordEntries') ? readDay(String(draft.on ?? '')) : undefined;
  const asOf = typed && typed < today ? typed : undefined;
  const asked = useList('ToRedetermine', asOf ? { asOf } : {});
  const on = day(asOf ?? moment.asOf ?? today);
  const isAdded = ({ contract, request, month: trigger }: Matter): boolean =>
    request
      ? rowsIn(draft, 'approvals').some((row) => row.contract === contract && row.request === request)
      : rowsIn(draft, 'requests').some((row) => row.contract === contract && row.month === day(trigger ?? ''));
  const naming = useMutation({ mutationFn: (contract: string) => nextRequestName(contract, draft) });
  const add = async ({ contract, request: filed, month: trigger, overdue }: Matter): Promise<void> => {
    const request = filed ?? (await naming.mutateAsync(contract));
    const asking = filed ? [] : [{ contract, request, month: day(trigger ?? ''), byAuthority: overdue }];
    const approving = may('approveRedetermination') ? [{ contract, request }] : [];
    onChange(withRows(withRows(draft, 'requests', asking), 'approvals', approving));
  };
  const action = (matter: Matter): ReactNode =>
    isAdded(matter) ? (
      <Badge tone="good">{t('Added', 'Agregada')}</Badge>
    ) : (
      may(matter.request ? 'approveRedetermination' : 'requestRedetermination') && (
        <button
          type="button"
          aria-busy={naming.isPending}
          aria-label={`${t('Add', 'Agregar')}: ${matter.contract}, ${matter.request ?? day(matter.month ?? '')}`}
          onClick={() => naming.isPending || add(matter).catch(() => undefined)}
        >
          {t('Add', 'Agregar')}
        </button>
      )
    );
  return (
    <Panel
      title={t('2. What crossed its threshold', '2. Qué superó el umbral')}
      note={
        may('recordEntries')
          ? t(`As of ${on}, the date of the entries`, `Al ${on}, la fecha de los asientos`)
          : t(`As of ${on}`, `Al ${on}`)
      }
    >
      {naming.error && <Failure error={naming.error} />}
      <Loaded asked={asked}>
        {(matters) => (
          <Table<Matter>
            label={t('To redetermine', 'Para redeterminar')}
            className="short"
            rows={matters}
            empty={<Empty title={t('Nothing to ask for or to decide.', 'Nada para solicitar ni para resolver.')} />}
            columns={[
              contractColumn('redeterminations'),
              {
                head: t('Month', 'Mes'),
                width: 8,
                cell: (one) => (one.month ? month(one.month) : t('Definitive', 'Definitiva')),
              },
              {
                head: t('Status', 'Estado'),
                width: 12,
                cell: ({ request, assumed }) => (
                  <>
                    {request ? t(`${request} waits`, `${request} pendiente`) : t('Not asked for', 'Sin solicitar')}{' '}
                    <FactorDoubt assumed={Boolean(assumed)} />
                  </>
                ),
              },
              {
                head: t('Variation', 'Variación'),
                kind: 'number',
                width: 7,
                cell: (one) => one.variation && variation(one.variation),
              },
              {
                head: t('Increase ($)', 'Incremento ($)'),
                kind: 'number',
                width: 10,
                cell: (one) => (
                  <Figure contract={one.contract} value={one.amount} opens={{ explainMonth: one.month ?? undefined }} />
                ),
              },
              { head: t('Last day', 'Último día'), width: 7, cell: ({ lastDay }) => lastDay && day(lastDay) },
              { head: t('Action', 'Acción'), kind: 'actions', width: 7, cell: action },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

async function nextRequestName(contract: string, draft: Draft): Promise<string> {
  const { requests, redeterminations } = (await ask('RequestNames', { contract })).statement;
  const typed = rowsIn(draft, 'requests').filter((row) => row.contract === contract);
  const names = new Set([...requests, ...redeterminations, ...typed].map(({ request }) => request));
  let number = names.size + 1;
  while (names.has(`R${number}`)) number++;
  return `R${number}`;
}
