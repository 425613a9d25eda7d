import { addDays, type CountedDay, type Day, lastDayOf } from '@redet/core';
import type { Contract, Request } from '../contract';
import { pricedCertificates } from './certificates';
import { calendarFor } from './levels';
import type { Ask } from './redetermination';

// A period of N days starts the day after its starting event, and its last day is still in time.

/** The last day to ask for a month, or undefined if there is none. */
export function lastDayToAsk(
  contract: Contract,
  { month, scope, startedBy }: Pick<Ask, 'month' | 'scope' | 'startedBy'>,
): CountedDay | undefined {
  const { deadline, deadlineDays, deadlineFor, authorityMayStart } = contract.settings;
  if ((startedBy === 'AUTHORITY' && authorityMayStart) || (deadlineFor === 'LABOUR' && scope !== 'LABOUR'))
    return undefined;
  switch (deadline) {
    case 'DAYS_AFTER_MONTH':
      return { day: addDays(lastDayOf(month), deadlineDays), tentative: false };
    case 'BUSINESS_DAYS_AFTER_MONTH':
      return calendarFor(contract).addBusinessDays(lastDayOf(month), deadlineDays);
    case 'DAYS_BEFORE_END':
      return contract.endsOn === undefined
        ? undefined
        : { day: addDays(contract.endsOn, -deadlineDays), tentative: false };
    case 'NONE':
      return undefined;
  }
}

/** Whether provisional prices stand that no definitive redetermination has settled. */
export function definitiveIsOwed(contract: Contract): boolean {
  const { settings, approvals, definitives } = contract;
  if (settings.approvalKind !== 'PROVISIONAL' || approvals.length === 0) return false;
  const last = definitives.at(-1)?.figures;
  const certificates = pricedCertificates(contract);
  if (!last || last.steps.length < approvals.length || last.certificates.length !== certificates.length) return true;
  // One that was voided, recorded afresh or repriced by a moved cut is not the one that was settled.
  return last.certificates.some(
    ({ revision, adjustedAmount }, index) =>
      certificates[index]?.revision !== revision || !certificates[index].adjustedAmount.value.equals(adjustedAmount),
  );
}

/** National art. 26: counted from provisional acceptance. */
export function definitiveRequestDeadline({ settings, completion }: Contract): Day | undefined {
  return completion && settings.definitiveRequestDays > 0
    ? addDays(completion.on, settings.definitiveRequestDays)
    : undefined;
}

/** National art. 31: counted from the day the request was complete. */
export function definitiveDecisionDeadline(contract: Contract, { filed, queued }: Request): CountedDay | undefined {
  const days = contract.settings.definitiveDecisionDays;
  return days > 0 && filed.data.entry.month === undefined
    ? calendarFor(contract).addBusinessDays(queued.on, days)
    : undefined;
}

/** National art. 32: counted from the notice of the last definitive redetermination. */
export function refundDeadline({ settings, definitives, requests }: Contract): Day | undefined {
  const notice = requests.find(({ id }) => id === definitives.at(-1)?.figures.request)?.notification;
  return notice && settings.refundDays > 0 ? addDays(notice.on, settings.refundDays) : undefined;
}
