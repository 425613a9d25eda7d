import { type ReactNode, useState } from 'react';
import { ask, type Variables } from '../../api/client';
import { StepTree } from '../../explain/StepTree';
import { checkFields } from '../../forms/entries/reference-values';
import { CheckFacts } from '../../forms/entries/reference-values/AwardOutcome';
import type { Draft } from '../../forms/field';
import { day as dayField } from '../../forms/fields/typed';
import { ReviewedForm } from '../../forms/ReviewedForm';
import { useAddress, useMoment } from '../../shell/address';
import { day } from '../../text/dates';
import { t } from '../../text/language';
import { Panel } from '../../ui/layout';
import { Notes } from '../../ui/states';

/** Is this price reasonable? Nothing is recorded. */
export function CheckAward(): ReactNode {
  const moment = useMoment();
  const { referenceValue } = useAddress().parameters;
  const [draft, setDraft] = useState<Draft>({ referenceValue });
  const fields = checkFields();
  return (
    <ReviewedForm
      key={JSON.stringify(moment)}
      fields={{
        ...fields,
        unitPrice: { ...fields.unitPrice, required: true },
        asOf: dayField(t('Date of evaluation', 'Fecha de evaluación'), {
          hint: t('Empty: the day on screen.', 'Vacío: el día en pantalla.'),
        }),
        notifiedOn: dayField(t('The order was notified on', 'Notificación de la orden')),
      }}
      draft={draft}
      onChange={setDraft}
      review={async (input) =>
        (await ask('CheckAward', { ...moment, ...(input as Variables<'CheckAward'>) })).checkAward
      }
      reviewLabel={t('Check', 'Controlar')}
      outcome={({ check, mustBeReported, lastDayToReport, lastDayIsTentative }) => (
        <>
          <CheckFacts {...check} />
          {mustBeReported && (
            <p className="notice warn">
              {t(
                'An award at this price must be justified and reported.',
                'Una adjudicación a este precio debe justificarse e informarse.',
              )}{' '}
              {lastDayToReport &&
                `${t('Last day', 'Último día')}: ${day(lastDayToReport)}${lastDayIsTentative ? t(' (tentative)', ' (tentativo)') : ''}.`}
            </p>
          )}
          <Notes notes={check.warnings} />
        </>
      )}
      detail={({ check: { lower, upper } }) =>
        lower &&
        upper && (
          <div className="columns">
            <Panel title={t('Lower limit', 'Límite inferior')}>
              <StepTree {...lower} />
            </Panel>
            <Panel title={t('Upper limit', 'Límite superior')}>
              <StepTree {...upper} />
            </Panel>
          </div>
        )
      }
    />
  );
}
