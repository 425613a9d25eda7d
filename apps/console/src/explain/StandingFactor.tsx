import type { ReactNode } from 'react';
import { STANDING_FACTOR_NOTE } from '../../../../libs/core/src/labels';
import { t } from '../text/language';

interface Months {
  certificates: readonly { month: string }[];
  redeterminations: readonly { month: string }[];
}

/** Decreto 290/2021: says why the contract amount falls, once a month with no certificate has had a factor. */
export function StandingFactor({
  reprices,
  certificates,
  redeterminations,
}: Months & { reprices?: string | null }): ReactNode {
  const stood = redeterminations.some(({ month }) => !certificates.some((one) => one.month === month));
  if (reprices !== 'OWN_MONTH' || !stood) return null;
  return <p className="notice warn standing-factor">{t(STANDING_FACTOR_NOTE.en, STANDING_FACTOR_NOTE.es)}</p>;
}
