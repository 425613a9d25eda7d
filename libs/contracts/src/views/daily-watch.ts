import { addMonths, type Day, type Month } from '@redet/core';
import { seriesOfFormula } from '@redet/regimes';
import { queueOf } from '../acts/decisions';
import { formulaSeries } from '../pricing/factor/levels';
import type { Contract } from '../state/contract';
import { perState } from '../state/kept';
import type { DailyView } from './over-time';
import { isWatched, type Matter, monthsUnasked, ownMatters } from './watch';

/** As much of the watch list as a contract's own stream settles. Thresholds and business days need other streams. */
export interface DailyWatch {
  contract: string;
  title: string;
  regime: string;
  /** Absent while one of them has a last day that depends on the calendar. */
  matters?: Matter[];
  /** The first month that could cross a threshold, and the series that would have to be out for it. */
  unaskedFrom?: Month;
  series?: string[];
  /** After this day nothing can be asked for. */
  askableUntil?: Day;
}

export const DAILY_WATCH: DailyView<DailyWatch> = {
  of(contract) {
    const { title, regime } = contract.offer.data.entry;
    const watched = isWatched(contract) || undefined;
    return {
      contract: contract.id,
      title,
      regime,
      matters: watched ? settledMatters(contract) : [],
      unaskedFrom: watched && firstUnasked(contract),
      series: watched && seriesBehindThresholds(contract),
      askableUntil: watched && askableUntil(contract),
    };
  },
};

function settledMatters(contract: Contract): Matter[] | undefined {
  const awaitsDefinitive = queueOf(contract).some(({ filed }) => filed.data.entry.month === undefined);
  return awaitsDefinitive ? undefined : ownMatters(contract);
}

const firstUnasked = perState((contract): Month | undefined => {
  const { after, only } = monthsUnasked(contract);
  return only ? only[0] : addMonths(after, 1);
});

const seriesBehindThresholds = perState((contract): string[] => {
  const { offer, ruleChanges, replacements } = contract;
  const formulas = [offer.data.entry.formula, ...ruleChanges.map(({ data }) => data.figures.formula)];
  const named = formulas.flatMap((formula) => (formula ? seriesOfFormula(formula) : formulaSeries({ offer, formula })));
  return [...new Set([...named, ...replacements.map(({ data }) => data.entry.replacement)])];
});

/** National art. 21: no request comes after the works have ended. */
function askableUntil({ completion, settings, ruleChanges }: Contract): Day | undefined {
  const { deadline, deadlineFor, authorityMayStart } = settings;
  const endsWithTheWorks = deadline === 'DAYS_BEFORE_END' && deadlineFor !== 'LABOUR' && !authorityMayStart;
  return endsWithTheWorks && ruleChanges.length === 0 ? completion?.on : undefined;
}

/** False only if no threshold can stand crossed on `day`. `lastOut` gives a series' last period published by then. */
export function mayHaveCrossed(
  { unaskedFrom, series = [], askableUntil = '9999' }: DailyWatch,
  day: Day,
  lastOut: (series: string) => string | undefined,
): boolean {
  if (unaskedFrom === undefined || day > askableUntil) return false;
  return series.length === 0 || series.some((one) => (lastOut(one) ?? '') >= unaskedFrom);
}
