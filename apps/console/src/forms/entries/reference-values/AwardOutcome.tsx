import type { AwardVerdict, OutcomeFragment } from '#schema';
import type { ReactNode } from 'react';
import { t } from '../../../text/language';
import { pesos, variation } from '../../../text/numbers';
import { Badge, Facts, type Tone } from '../../../ui/layout';

export function Verdict({ verdict }: { verdict: AwardVerdict }): ReactNode {
  const verdicts: Record<AwardVerdict, [Tone, string]> = {
    REASONABLE: ['good', t('Reasonable', 'Razonable')],
    ABOVE: ['bad', t('Above the limit', 'Sobre el límite')],
    BELOW: ['warn', t('Below the limit', 'Bajo el límite')],
    EXEMPT: ['plain', t('Exempt', 'Exenta')],
    UNLISTED: ['plain', t('No value listed', 'Sin valor listado')],
    NOT_IN_PESOS: ['plain', t('Not in pesos', 'En otra moneda')],
  };
  const [tone, name] = verdicts[verdict];
  return <Badge tone={tone}>{name}</Badge>;
}

type Figure = string | null | undefined;
type Check = { verdict: AwardVerdict; value?: Figure; lowerLimit?: Figure; upperLimit?: Figure; deviation?: Figure };

/** The limits are not rounded, so they show every decimal: a centavo can decide. */
export function CheckFacts({ verdict, value, lowerLimit, upperLimit, deviation }: Check): ReactNode {
  return (
    <Facts
      facts={[
        [t('The price is', 'El precio resulta'), <Verdict verdict={verdict} />],
        [t('Reference value', 'Valor de referencia'), value && pesos(value)],
        [t('Deviation', 'Desvío'), deviation && variation(deviation)],
        [t('Lower limit', 'Límite inferior'), lowerLimit && pesos(lowerLimit)],
        [t('Upper limit', 'Límite superior'), upperLimit && pesos(upperLimit)],
      ]}
    />
  );
}

export function AwardOutcome({ outcome }: { outcome: OutcomeFragment }): ReactNode {
  return <CheckFacts {...(outcome.event.figures as { check: Check }).check} />;
}
