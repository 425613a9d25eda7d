// Decreto 290/2021: why the contract amount falls, once a month with no certificate has had a factor or asks for one.
import type { ReactNode } from 'react';
import { STANDING_FACTOR_NOTE } from '../../../../libs/core/src/labels';
import { t } from '../text/language';

interface Months {
  settings?: { reprices: string | null };
  certificates: readonly { month: string }[];
  redeterminations: readonly { month: string }[];
  requests?: readonly { month?: string | null; status: string }[];
}

export const standingFactorNote = (): string => t(STANDING_FACTOR_NOTE.en, STANDING_FACTOR_NOTE.es);

export function hadStandingFactor({ settings, certificates, redeterminations, requests = [] }: Months): boolean {
  const months = [...redeterminations, ...requests.filter(({ status }) => status === 'PENDING')];
  return (
    settings?.reprices === 'OWN_MONTH' &&
    months.some(({ month }) => month && !certificates.some((one) => one.month === month))
  );
}

export function StandingFactor(statement: Months): ReactNode {
  return hadStandingFactor(statement) && <p className="notice warn standing-factor">{standingFactorNote()}</p>;
}
