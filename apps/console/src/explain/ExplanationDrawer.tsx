import type { ReactNode } from 'react';
import { useAnswer } from '../api/hooks';
import { amend, useAddress } from '../shell/address';
import { t } from '../text/language';
import { Dialog } from '../ui/Dialog';
import { Empty, Loaded } from '../ui/states';
import { StepTree } from './StepTree';

const CLOSED = {
  of: undefined,
  explain: undefined,
  explainMonth: undefined,
  explainPeriod: undefined,
  explainValue: undefined,
};

/** Shows the explanation that the address asks for, over any screen. `of` is the contract, series or value. */
export function ExplanationDrawer(): ReactNode {
  const { of, explain, explainMonth, explainPeriod, explainValue } = useAddress().parameters;
  if (!of) return null;
  return (
    <Dialog kind="drawer" title={t('How it is worked out', 'Cómo se calcula')} onClose={() => amend(CLOSED)}>
      {explain && <OfStatement contract={of} figure={explain} />}
      {explainMonth && <OfPreview contract={of} month={explainMonth} />}
      {explainPeriod && <OfIndex series={of} period={explainPeriod} />}
      {explainValue && <OfValue id={of} />}
    </Dialog>
  );
}

function OfStatement(figure: { contract: string; figure: string }): ReactNode {
  return (
    <Loaded asked={useAnswer('ExplainFigure', figure)}>{({ explanation }) => <StepTree {...explanation} />}</Loaded>
  );
}

function OfIndex(value: { series: string; period: string }): ReactNode {
  return (
    <Loaded asked={useAnswer('ExplainIndexValue', value)}>{({ explanation }) => <StepTree {...explanation} />}</Loaded>
  );
}

function OfValue({ id }: { id: string }): ReactNode {
  return (
    <Loaded asked={useAnswer('ExplainValue', { id })}>
      {({ calculation: { explanation } }) => explanation && <StepTree {...explanation} />}
    </Loaded>
  );
}

function OfPreview(request: { contract: string; month: string }): ReactNode {
  return (
    <Loaded asked={useAnswer('ExplainPreview', request)}>
      {({ preview: { explanation } }) =>
        explanation ? <StepTree {...explanation} /> : <Empty title={t('An index is missing.', 'Falta un índice.')} />
      }
    </Loaded>
  );
}
