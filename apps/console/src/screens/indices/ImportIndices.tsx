import type { IndexFileInput } from '#schema';
import { type ReactNode, useState } from 'react';
import { ask, type Data } from '../../api/client';
import { forgetAnswers } from '../../api/hooks';
import type { Draft, Fields } from '../../forms/field';
import { uploadFields, uploadInput } from '../../forms/fields/file';
import { day, month, text } from '../../forms/fields/typed';
import { FormPage } from '../../forms/FormPage';
import { ReviewedForm } from '../../forms/ReviewedForm';
import { go, to } from '../../shell/address';
import { period } from '../../text/dates';
import { t } from '../../text/language';
import { number } from '../../text/numbers';
import { withLocalDecimals } from '../../text/prose';
import { Facts, Panel } from '../../ui/layout';
import { Notes } from '../../ui/states';
import { Table } from '../../ui/Table';
import { toast } from '../../ui/toast';

type Result = Data<'ImportIndices'>['importIndices'];

const send = async (input: Draft, dryRun: boolean): Promise<Result> =>
  (await ask('ImportIndices', { input: uploadInput<IndexFileInput>(input), dryRun })).importIndices;

const addsNothing = (result: Result): boolean => result.newCount + result.revisedCount + result.definitiveCount === 0;
const count = (value: number): string => number(String(value));

function fields(): Fields {
  const more = { more: true };
  return {
    ...uploadFields('.xls, .xlsx, .ods, .csv, .txt'),
    publishedOn: day(t('Date of publication', 'Fecha de publicación'), {
      required: true,
      hint: t(
        'The day INDEC published it. A request sees only what was out by its date.',
        'El día en que lo publicó el INDEC. Una solicitud ve solo lo publicado hasta su fecha.',
      ),
    }),
    only: text(t('Only series with these words', 'Solo las series con estas palabras'), more),
    series: text(t('Code, if it has one unnamed series', 'Código, si trae una sola serie sin nombre'), more),
    prefix: text(t('Prefix for its codes', 'Prefijo de sus códigos'), more),
    base: month(t('Base month', 'Mes base'), more),
    sheet: text(t('Only this sheet', 'Solo esta hoja'), more),
    edition: text(t('Edition, if it has several', 'Edición, si trae varias'), more),
    publisher: text(t('Publisher', 'Organismo'), more),
  };
}

/** Drop a file, see what is new and what is revised, confirm. */
export function ImportIndices(): ReactNode {
  const [draft, setDraft] = useState<Draft>({});
  const [accepted, setAccepted] = useState<Result>();
  const run = async (input: Draft, { jumps }: Result): Promise<void> => {
    const { newCount, revisedCount } = await send({ ...input, confirm: jumps.length > 0 }, false);
    toast(
      t(
        `Loaded. New values: ${count(newCount)}; revised: ${count(revisedCount)}.`,
        `Cargado. Valores nuevos: ${count(newCount)}; revisados: ${count(revisedCount)}.`,
      ),
    );
    forgetAnswers();
    go(to(['indices']));
  };
  const outcome = (result: Result): ReactNode => (
    <>
      {addsNothing(result) && (
        <p className="notice good">{t('The ledger already has all of it.', 'El libro ya tiene todo lo que trae.')}</p>
      )}
      <Facts
        facts={[
          [t('Series in the file', 'Series en el archivo'), count(result.seriesCount)],
          [t('New series', 'Series nuevas'), count(result.newSeriesCount)],
          [t('New values', 'Valores nuevos'), count(result.newCount)],
          [t('Revised values', 'Valores revisados'), count(result.revisedCount)],
          [t('No longer provisional', 'Dejan de ser provisorios'), count(result.definitiveCount)],
          [t('Unchanged', 'Sin cambios'), count(result.unchangedCount)],
        ]}
      />
      <Notes tone="bad" notes={result.jumps.map((jump) => ({ ...jump, message: withLocalDecimals(jump.message) }))} />
      {result.jumps.length > 0 && (
        <label className="check padded">
          <input
            type="checkbox"
            checked={accepted === result}
            onChange={({ target }) => setAccepted(target.checked ? result : undefined)}
          />
          {t('I have checked these jumps, and they are right', 'Revisé estos saltos y son correctos')}
        </label>
      )}
      <Notes notes={result.warnings} />
    </>
  );
  return (
    <FormPage
      mutation="importIndices"
      title={t('Load indices', 'Cargar índices')}
      subtitle={t(
        'INDEC’s file as it was downloaded. Only what is new or revised is recorded.',
        'El archivo del INDEC tal como se descarga. Se registra solo lo nuevo o revisado.',
      )}
      parent={{ name: t('Indices', 'Índices'), link: to(['indices']) }}
    >
      <ReviewedForm
        fields={fields()}
        draft={draft}
        onChange={setDraft}
        review={(input) => send(input, true)}
        confirm={{
          label: t('Confirm', 'Confirmar la carga'),
          run,
          unless: (result) => addsNothing(result) || (result.jumps.length > 0 && accepted !== result),
        }}
        cancel={to(['indices'])}
        outcome={outcome}
        detail={(result) => <Changes {...result} />}
      />
    </FormPage>
  );
}

function Changes({ revisions, series }: Result): ReactNode {
  const changed = series.filter(({ newCount, revisedCount }) => newCount + revisedCount > 0);
  const level = (value: string | null): string => (value ? number(value, 1, 4) : t('withheld', 'confidencial'));
  return (
    <>
      {revisions.length > 0 && (
        <Panel
          title={t('Revised values', 'Valores revisados')}
          note={t('Approvals keep the values that they used.', 'Las aprobaciones conservan los valores que usaron.')}
        >
          <Table
            label={t('Revisions', 'Revisiones')}
            rows={revisions}
            columns={[
              { head: t('Series', 'Serie'), width: 14, cell: (one) => one.series },
              { head: t('Period', 'Período'), width: 7, cell: (one) => period(one.period) },
              { head: t('Was', 'Antes'), kind: 'number', width: 8, cell: (one) => level(one.old) },
              { head: t('Is', 'Ahora'), kind: 'number', width: 8, cell: (one) => level(one.new) },
              {
                head: t('Contracts that used it', 'Contratos que lo usaron'),
                kind: 'text',
                cell: ({ contracts }) => contracts.join(', '),
              },
            ]}
          />
        </Panel>
      )}
      {changed.length > 0 && (
        <Panel title={t('What each series brings', 'Qué trae cada serie')}>
          <Table
            label={t('Series in the file', 'Series del archivo')}
            rows={changed}
            columns={[
              { head: t('Series', 'Serie'), width: 14, cell: ({ id }) => id },
              { head: t('Name', 'Nombre'), kind: 'text', cell: ({ title }) => title },
              { head: t('To', 'Hasta'), width: 6.5, cell: ({ lastPeriod }) => period(lastPeriod) },
              { head: t('New', 'Nuevos'), kind: 'number', width: 5.5, cell: ({ newCount }) => count(newCount) },
              {
                head: t('Revised', 'Revisados'),
                kind: 'number',
                width: 6,
                cell: ({ revisedCount }) => count(revisedCount),
              },
            ]}
          />
        </Panel>
      )}
    </>
  );
}
