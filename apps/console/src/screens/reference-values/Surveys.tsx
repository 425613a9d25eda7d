import { type ReactNode, useState } from 'react';
import { ask, type Variables } from '../../api/client';
import { forgetAnswers, useList } from '../../api/hooks';
import type { Draft } from '../../forms/field';
import { uploadFields, uploadInput } from '../../forms/fields/file';
import { day as dayField, text } from '../../forms/fields/typed';
import { FormPage } from '../../forms/FormPage';
import { ReviewedForm } from '../../forms/ReviewedForm';
import { go, to } from '../../shell/address';
import { useMay } from '../../shell/viewer';
import { day } from '../../text/dates';
import { t } from '../../text/language';
import { EntryReference } from '../../ui/EntryReference';
import { Facts, Panel } from '../../ui/layout';
import { Empty, Loaded, Notes } from '../../ui/states';
import { Table } from '../../ui/Table';
import { toast } from '../../ui/toast';

export function Surveys(): ReactNode {
  const may = useMay();
  const title = t('Price surveys', 'Relevamientos de precios');
  const upload = may('importPriceSurveys') && (
    <a className="button" href={to(['reference-values', 'import'])}>
      {t('Upload a spreadsheet', 'Subir una planilla')}
    </a>
  );
  return (
    <Panel title={title} actions={upload}>
      <Loaded asked={useList('PriceSurveys', {})}>
        {(surveys) => (
          <Table
            label={title}
            rows={surveys}
            empty={<Empty title={t('No survey is recorded.', 'No hay relevamientos registrados.')} />}
            columns={[
              {
                head: t('Code', 'Código'),
                width: 14,
                cell: (one) => <EntryReference {...one}>{one.id}</EntryReference>,
              },
              { head: t('What was surveyed', 'Qué se relevó'), kind: 'text', cell: ({ description }) => description },
              { head: t('Date', 'Fecha'), width: 7, cell: ({ on }) => day(on) },
              { head: t('Quotes', 'Cotizaciones'), kind: 'number', width: 8, cell: ({ quotes }) => quotes.length },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

const send = async (input: Draft, dryRun: boolean) =>
  (await ask('ImportPriceSurveys', { input: uploadInput<Variables<'ImportPriceSurveys'>['input']>(input), dryRun }))
    .importPriceSurveys;

export function ImportSurveys(): ReactNode {
  const [draft, setDraft] = useState<Draft>({});
  const back = to(['reference-values', 'surveys']);
  const run = async (input: Draft): Promise<void> => {
    const { recorded } = await send(input, false);
    toast(t(`Surveys recorded: ${recorded}.`, `Relevamientos registrados: ${recorded}.`));
    forgetAnswers();
    go(back);
  };
  return (
    <FormPage
      mutation="importPriceSurveys"
      title={t('Upload price surveys', 'Subir relevamientos de precios')}
      parent={{ name: t('Reference values', 'Valores de referencia'), link: back }}
    >
      <ReviewedForm
        fields={{
          ...uploadFields('.xlsx, .ods, .csv'),
          id: text(t('Code, if the sheet gives none', 'Código, si la planilla no lo trae')),
          on: dayField(t('Date of the survey', 'Fecha del relevamiento')),
        }}
        draft={draft}
        onChange={setDraft}
        review={(input) => send(input, true)}
        confirm={{ label: t('Import', 'Importar'), run, unless: ({ recorded }) => recorded === 0 }}
        cancel={back}
        outcome={({ recorded, skipped, warnings }) => (
          <>
            <Facts
              facts={[
                [t('Already recorded', 'Ya registrados'), skipped],
                [t('New surveys', 'Relevamientos nuevos'), recorded, 'total'],
              ]}
            />
            <Notes notes={warnings} />
          </>
        )}
      />
    </FormPage>
  );
}
