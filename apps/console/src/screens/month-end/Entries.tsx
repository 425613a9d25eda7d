import { useMutation } from '@tanstack/react-query';
import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { Refusal } from '../../api/client';
import { doubtsIn } from '../../forms/doubts';
import { type Draft, readForm } from '../../forms/field';
import { FieldGrid, ProblemsContext } from '../../forms/FieldViews';
import { newKey } from '../../forms/ReviewedForm';
import { type Listed, placeOfNote, recordEntries, reviewEntries } from '../../forms/tables/entry-list';
import { useMay, useViewer } from '../../shell/viewer';
import { t } from '../../text/language';
import { Panel } from '../../ui/layout';
import { Failure, Notes, Remark } from '../../ui/states';
import { toast } from '../../ui/toast';
import { entriesOf, withRows } from './listed';
import { guaranteesDue, paymentsDue } from './owed';
import { Review } from './Review';
import { useContractField } from './shared';
import { monthTables } from './tables';

interface Props {
  title: string;
  draft: Draft;
  onChange(draft: Draft): void;
  onRecorded(firstDay: string): void;
}

/** The month's entries as tables, reviewed together. Only the very entries that were reviewed can be recorded. */
export function Entries({ title, draft, onChange, onRecorded }: Props): ReactNode {
  const [may, { today }, form] = [useMay(), useViewer(), useRef<HTMLFormElement>(null)];
  const [attempts, setAttempts] = useState(0);
  const [vouchedKey, setVouchedKey] = useState<string>();

  const fill = useMutation({
    async mutationFn(table: 'guarantees' | 'payments') {
      const { rows, waiting } = await (table === 'payments' ? paymentsDue : guaranteesDue)(reading.input);
      if (rows.length + waiting.length === 0) toast(t('Nothing is missing.', 'No falta nada.'));
      onChange(withRows(draft, table, rows));
      return waiting;
    },
  });
  const filler = (table: 'guarantees' | 'payments', label: string): ReactNode => (
    <button type="button" onClick={() => (reading.problems.size > 0 ? setAttempts(attempts + 1) : fill.mutate(table))}>
      {label}
    </button>
  );
  const fields = monthTables({
    contract: useContractField({ required: true }),
    today,
    mayApprove: may('approveRedetermination'),
    fill: {
      guarantees: filler('guarantees', t('Add what is required', 'Traer lo exigido')),
      payments: filler('payments', t('Add what is owed', 'Traer lo adeudado')),
    },
  });
  const reading = readForm(fields, draft);
  const listed: Listed[] = reading.problems.size === 0 ? entriesOf(reading.input) : [];

  const review = useMutation({
    mutationFn: async (all: Listed[]) => ({ outcome: await reviewEntries(all), key: newKey() }),
  });
  const isCurrent = JSON.stringify(review.variables) === JSON.stringify(listed);
  const reviewed = isCurrent ? review.data : undefined;
  const record = useMutation({
    async mutationFn({ outcome, key }: NonNullable<typeof reviewed>) {
      await recordEntries(listed, outcome, key);
      toast(t(`Entries recorded: ${listed.length}.`, `Asientos registrados: ${listed.length}.`));
      onRecorded(String(listed[0]?.input.on));
    },
  });
  const failure = fill.error ?? (isCurrent ? (review.error ?? record.error) : null);
  // After a lost reply the same key is sent again, which cannot record twice. Any other refusal needs a new review.
  const mayRetry = !record.error || (record.error instanceof Refusal && record.error.details.code === 'UNREACHABLE');
  const ready = reviewed?.outcome.refusals.length === 0 && mayRetry ? reviewed : undefined;
  const doubt = ready && doubtsIn(ready.outcome);

  const problems = new Map<string, ReactNode>(attempts > 0 ? reading.problems : []);
  for (const note of reviewed?.outcome.refusals ?? [])
    problems.set(placeOfNote(listed, reading, note), <Remark {...note} />);
  useEffect(() => {
    if (attempts > 0 && !review.isPending)
      form.current?.querySelector<HTMLElement>('[aria-invalid="true"], .problem')?.focus();
  }, [attempts, review.isPending, form]);

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setAttempts(attempts + 1);
    record.reset();
    fill.reset();
    if (listed.length > 0) review.mutate(listed);
  };
  const isBusy = fill.isPending || review.isPending || record.isPending;
  return (
    <form ref={form} className="entries" noValidate onSubmit={submit} aria-busy={isBusy}>
      <Panel title={title} note={t('All of it is recorded, or none', 'Se registra todo o nada')}>
        <fieldset className="padded" disabled={fill.isPending || record.isPending}>
          <ProblemsContext value={problems}>
            <FieldGrid
              fields={fields}
              draft={draft}
              onChange={onChange}
              moreLabel={t('Delivery notes and waivers', 'Remitos y renuncias')}
            />
          </ProblemsContext>
        </fieldset>
        <div className="review" role="group" aria-label={t('Outcome', 'Resultado')}>
          {attempts > 0 && reading.problems.size > 0 && (
            <p className="notice bad" role="alert">
              {t('Fields to complete or correct', 'Datos por completar o corregir')}: {reading.problems.size}
            </p>
          )}
          {failure && <Failure error={failure} />}
          {fill.data && fill.data.length > 0 && (
            <>
              <h3 className="padded">
                {t('Left out, since it cannot be paid yet', 'No se trajo, porque todavía no puede pagarse')}
              </h3>
              <Notes notes={fill.data} />
            </>
          )}
          {reviewed && <Review listed={listed} outcome={reviewed.outcome} />}
        </div>
        {doubt && (
          <label className="check padded">
            <input
              type="checkbox"
              checked={vouchedKey === ready.key}
              onChange={({ target }) => setVouchedKey(target.checked ? ready.key : undefined)}
            />
            {doubt}
          </label>
        )}
        <div className="panel-foot">
          {ready && (
            <button
              key="confirm"
              type="button"
              className="primary"
              disabled={isBusy || (doubt !== undefined && vouchedKey !== ready.key)}
              onClick={({ detail }) => detail < 2 && record.mutate(ready)}
            >
              {t('Record all', 'Registrar todo')}
            </button>
          )}
          <button
            type="submit"
            className={ready ? undefined : 'primary'}
            disabled={isBusy || (listed.length === 0 && reading.problems.size === 0)}
          >
            {t('Review all', 'Revisar todo')}
          </button>
        </div>
      </Panel>
    </form>
  );
}
