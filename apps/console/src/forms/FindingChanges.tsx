import type { ChangedFindingFragment as Finding } from '#schema';
import type { ReactNode } from 'react';
import { t } from '../text/language';
import { isZero, pesos } from '../text/numbers';
import { Remark } from '../ui/states';

/** What the contract's audit would say once an entry is corrected or voided. */
export function FindingChanges({ raised, cleared }: { raised: Finding[]; cleared: Finding[] }): ReactNode {
  if (raised.length + cleared.length === 0)
    return (
      <p className="muted padded">
        {t('The audit’s findings do not change.', 'No cambian los hallazgos de la auditoría.')}
      </p>
    );
  const of = (wanted: Finding['severity']): Finding[] => raised.filter(({ severity }) => severity === wanted);
  return (
    <>
      {raised.length > 0 && <h3>{t('The audit would find', 'La auditoría pasaría a observar')}</h3>}
      <Listed tone="bad" findings={of('ERROR')} />
      <Listed tone="warn" findings={of('WARNING')} />
      {cleared.length > 0 && <h3>{t('It would no longer find', 'La auditoría dejaría de observar')}</h3>}
      <Listed tone="good" findings={cleared} />
    </>
  );
}

function Listed({ tone, findings }: { tone: string; findings: Finding[] }): ReactNode {
  if (findings.length === 0) return null;
  return (
    <ul className={`notice ${tone}`}>
      {findings.map(({ effect, ...finding }, index) => (
        <li key={index}>
          <Remark {...finding} /> {effect && !isZero(effect) && `${t('Effect', 'Efecto')}: ${pesos(effect)}.`}
        </li>
      ))}
    </ul>
  );
}
