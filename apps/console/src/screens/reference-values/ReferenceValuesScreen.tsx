import type { ReactNode } from 'react';
import { useAnswer } from '../../api/hooks';
import { referenceValueForms } from '../../forms/entries/reference-values';
import { EntryScreen } from '../../forms/EntryScreen';
import { to } from '../../shell/address';
import { useMay } from '../../shell/viewer';
import { entriesOf } from '../../text/labels';
import { t } from '../../text/language';
import { percent } from '../../text/numbers';
import { oneOf } from '../../ui/filters';
import { PageHead, Tabs } from '../../ui/layout';
import { NotFound } from '../../ui/states';
import { Awards } from './Awards';
import { Calculator } from './Calculator';
import { CheckAward } from './CheckAward';
import { ImportSurveys, Surveys } from './Surveys';
import { ValueList } from './ValueList';

export function ReferenceValuesScreen({ tab = 'list', path: [entry] }: { tab?: string; path: string[] }): ReactNode {
  if (tab === 'import') return <ImportSurveys />;
  if (tab !== 'record') return <Tabbed tab={tab} />;
  const forms = referenceValueForms();
  const name = oneOf(forms, entry);
  if (!name) return <NotFound />;
  const link = to([
    'reference-values',
    name.endsWith('Award') ? 'awards' : name === 'surveyPrices' ? 'surveys' : 'list',
  ]);
  return (
    <EntryScreen
      key={name}
      name={name}
      form={forms[name]}
      parent={{ name: t('Reference values', 'Valores de referencia'), link }}
      next={() => link}
    />
  );
}

function Tabbed({ tab }: { tab: string }): ReactNode {
  const may = useMay();
  const terms = useAnswer('ReferenceTerms', {}).data?.referenceTerms;
  const tabs: Record<string, [string, ReactNode]> = {
    list: [t('List', 'Listado'), <ValueList />],
    calculator: [t('Calculator', 'Calculadora'), <Calculator />],
    check: [t('Check a price', 'Controlar un precio'), <CheckAward />],
    awards: [t('Awards', 'Adjudicaciones'), <Awards />],
    surveys: [t('Surveys', 'Relevamientos'), <Surveys />],
  };
  const entries = entriesOf(referenceValueForms()).filter(([entry]) => may(entry));
  const subtitle = [
    t('Buenos Aires province', 'Provincia de Buenos Aires'),
    terms &&
      `${t('Band', 'Banda')} ±${percent(terms.band)}${terms.bandReviewIsOverdue ? t(' (its review is overdue)', ' (revisión vencida)') : ''}`,
    terms && (terms.bankRate ? `TEA ${percent(terms.bankRate)}` : t('No bank rate recorded', 'Sin TEA registrada')),
  ];
  return (
    <>
      <PageHead title={t('Reference values', 'Valores de referencia')} subtitle={subtitle.filter(Boolean).join(' · ')}>
        {entries.length > 0 && (
          <>
            <button type="button" className="opens" popoverTarget="value-entries">
              {t('Record…', 'Registrar…')}
            </button>
            <nav id="value-entries" popover="auto" className="menu" aria-label={t('What to record', 'Qué registrar')}>
              <div>
                {entries.map(([entry, { action }]) => (
                  <a key={entry} href={to(['reference-values', 'record', entry])}>
                    {action}
                  </a>
                ))}
              </div>
            </nav>
          </>
        )}
      </PageHead>
      <Tabs
        label={t('Parts of reference values', 'Partes de valores de referencia')}
        tabs={Object.entries(tabs).map(([key, [name]]) => ({
          name,
          link: to(['reference-values', key]),
          current: key === tab,
        }))}
      />
      {oneOf(tabs, tab) ? tabs[tab]?.[1] : <NotFound />}
    </>
  );
}
