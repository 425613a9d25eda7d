import type { ValueInputsInput } from '#schema';
import { type ReactNode, useState } from 'react';
import { ask } from '../../api/client';
import { StepTree } from '../../explain/StepTree';
import { valueInputs } from '../../forms/entries/reference-values/inputs';
import type { Draft } from '../../forms/field';
import { ReviewedForm } from '../../forms/ReviewedForm';
import { useMoment } from '../../shell/address';
import { t } from '../../text/language';
import { Decimal, percent, pesos } from '../../text/numbers';
import { type Fact, Facts } from '../../ui/layout';
import { Notes } from '../../ui/states';

/** Works out a value by any method, and records nothing. */
export function Calculator(): ReactNode {
  const moment = useMoment();
  const [draft, setDraft] = useState<Draft>({});
  return (
    <ReviewedForm
      key={JSON.stringify(moment)}
      fields={{ inputs: valueInputs() }}
      draft={draft}
      onChange={setDraft}
      review={async ({ inputs }) =>
        (await ask('CalculateValue', { inputs: inputs as ValueInputsInput, ...moment })).calculation
      }
      reviewLabel={t('Work it out', 'Calcular')}
      outcome={({ value, low, high, net, total, bankRate, selections, warnings, explanation }) => (
        <>
          <Facts
            facts={[
              ...selections.map(({ food, source, selected }): Fact => [
                `${food ?? t('Price selected', 'Precio seleccionado')} (${source})`,
                pesos(selected),
              ]),
              [t('Net cost', 'Costo neto'), net && pesos(new Decimal(net).toFixed(2))],
              ['TEA', bankRate && percent(bankRate)],
              [t('Reference value', 'Valor de referencia'), pesos(value), 'total'],
              [t('Range', 'Rango'), low && high && `${pesos(low)} – ${pesos(high)}`],
              [t('Estimate of the total', 'Total estimado'), total && pesos(total)],
            ]}
          />
          <Notes notes={warnings} />
          {explanation && (
            <details className="sources">
              <summary>{t('How it is worked out', 'Cómo se calcula')}</summary>
              <StepTree {...explanation} />
            </details>
          )}
        </>
      )}
    />
  );
}
