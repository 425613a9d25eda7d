import type { IndexFileInput } from '#schema';
import { type ReactNode, useState } from 'react';
import { ask, type StoredFile } from '../../api/client';
import { forgetAnswers } from '../../api/hooks';
import type { Draft, Fields } from '../../forms/field';
import { flag } from '../../forms/fields/choices';
import { uploadFields, uploadInput } from '../../forms/fields/file';
import { day, month, text } from '../../forms/fields/typed';
import { FormPage } from '../../forms/FormPage';
import { ReviewedForm } from '../../forms/ReviewedForm';
import { go, to } from '../../shell/address';
import { t } from '../../text/language';
import { Notes } from '../../ui/states';
import { toast } from '../../ui/toast';
import { addsNothing, Changes, count, Counts, type Result } from './ImportResult';
import { indexColumns } from './index-columns';

const send = async (input: Draft, dryRun: boolean): Promise<Result> =>
  (await ask('ImportIndices', { input: uploadInput<IndexFileInput>(input), dryRun })).importIndices;

function fields(file: StoredFile | undefined): Fields {
  const more = { more: true };
  return {
    ...uploadFields('.xls, .xlsx, .ods, .csv, .txt, .pdf'),
    publishedOn: day(t('Date of publication', 'Fecha de publicación'), {
      required: true,
      hint: t(
        'The day INDEC published it. A request sees only what was out by its date.',
        'El día en que lo publicó el INDEC. Una solicitud ve solo lo publicado hasta su fecha.',
      ),
    }),
    columns: file ? indexColumns(file) : false,
    only: text(t('Only series with these words', 'Solo las series con estas palabras'), more),
    series: text(t('Code, if it has one unnamed series', 'Código, si trae una sola serie sin nombre'), more),
    prefix: text(t('Prefix for its codes', 'Prefijo de sus códigos'), more),
    base: month(t('Base month', 'Mes base'), more),
    sheet: text(t('Only this sheet', 'Solo esta hoja'), more),
    hidden: flag(t('Load hidden rows, columns and sheets', 'Cargar filas, columnas y hojas ocultas'), more),
    edition: text(t('Edition, if it has several', 'Edición, si trae varias'), more),
    publisher: text(t('Publisher', 'Organismo'), more),
  };
}

export function ImportIndices(): ReactNode {
  const done = (): void => {
    forgetAnswers();
    go(to(['indices']));
  };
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
      <IndexUpload onDone={done} cancel={to(['indices'])} />
    </FormPage>
  );
}

/** Drop a file, see what is new and what is revised, confirm. */
export function IndexUpload({ onDone, cancel }: { onDone(): void; cancel?: string }): ReactNode {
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
    onDone();
  };
  const outcome = (result: Result): ReactNode => (
    <>
      <Counts {...result} />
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
    <ReviewedForm
      fields={fields((draft.file as StoredFile | false) || undefined)}
      draft={draft}
      onChange={setDraft}
      review={(input) => send(input, true)}
      confirm={{
        label: t('Confirm', 'Confirmar la carga'),
        run,
        unless: (result) => addsNothing(result) || (result.jumps.length > 0 && accepted !== result),
      }}
      cancel={cancel}
      outcome={outcome}
      detail={(result) => <Changes {...result} />}
    />
  );
}
