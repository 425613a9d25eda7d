import { type Contract, CONTRACT_PREFIX, requireFirst } from '@redet/contracts';
import {
  breach,
  CALENDAR_STREAM,
  choice,
  type CountedDay,
  type Day,
  type DecimalText,
  type EntryKind,
  Field,
  invalid,
  type OneOf,
  Optional,
  type Recorded,
  Refusal,
  Shape,
  type Streams,
  type Words,
  words,
} from '@redet/core';
import { checkVoiding, eventsIn, type FollowUp, ofType, type ValueEvent } from '../list/events';
import { art } from '../regulation';
import { VALUE_PREFIX } from '../streams';
import { isOutside } from './check';
import { contractOn, lastDayToReport } from './on-contract';
import { AwardEntry, type AwardRecorded } from './record-award';

@Shape('Records that the purchase order or the contract was notified, which starts the term to report (art. 9).')
class NotifyAward extends AwardEntry {}

export const PurchaseNeed = choice('PurchaseNeed', 'Why a purchase could not wait for a reasonable price (art. 8).', {
  ESSENTIAL: 'The goods or services are of prime necessity.',
  EMERGENCY: 'An emergency makes them indispensable.',
  URGENT: 'Urgency makes them indispensable.',
  SCARCE: 'Scarcity makes them indispensable.',
});

@Shape('The intervention of the province’s procurement agency in one purchase (art. 8, second paragraph).')
class AgencyOpinion {
  @Field('date', 'The day on which it was asked for.', { article: art(8) }) requestedOn!: Day;
  @Optional('text', 'The act that gives it.', { maxLength: 200 }) act?: string;
  @Optional('boolean', 'Whether the agency found the price reasonable, if it has answered.') reasonable?: boolean;
}

@Shape('Justifies an award outside the limits. A later justification replaces it.')
export class JustifyAward extends AwardEntry {
  @Field('text', 'The exceptional market conditions that ruled out a price within the limits.', { article: art(8) })
  marketConditions!: string;
  @Field(PurchaseNeed, 'Why the purchase had to be made.', { article: art(8) }) need!: OneOf<typeof PurchaseNeed>;
  @Field('text', 'The calculations that back the awarded price.', { article: art(8) }) calculation!: string;
  @Field(['text'], 'The officials who answer for it.', { minItems: 1, maxItems: 20, maxLength: 200, article: art(8) })
  officials!: string[];
  @Optional(AgencyOpinion, 'The agency’s intervention, if it was asked for.') opinion?: AgencyOpinion;
}

@Shape('Records the report to the province’s procurement agency of an award outside the limits.')
export class ReportAward extends AwardEntry {
  @Field('text', 'The number of the official communication.', { maxLength: 200, article: art(9) })
  communication!: string;
  @Field('money', 'The value of the offer chosen as the most convenient.', { article: art(9) })
  selectedOffer!: DecimalText;
  @Field('money', 'The final amount awarded.', { article: art(9) }) awardedAmount!: DecimalText;
  @Field('text', 'The jurisdiction’s resolution.', { maxLength: 200, article: art(9) }) resolution!: string;
  @Field('text', 'Its grounds for departing from the reference value.', { article: art(9) }) grounds!: string;
}

export type AwardNotified = Recorded<'AwardNotified', NotifyAward, undefined>;
export type AwardJustified = Recorded<'AwardJustified', JustifyAward, undefined>;
export type AwardReported = Recorded<'AwardReported', ReportAward, undefined>;

const onAward = { stream: ({ referenceValue }: AwardEntry) => VALUE_PREFIX + referenceValue, checkVoiding };

export const notifyAward: EntryKind<NotifyAward> = {
  ...onAward,
  name: 'notifyAward',
  event: 'AwardNotified',
  entry: NotifyAward,
  role: 'clerk',
  decide(entry, history) {
    const events = eventsIn(history);
    awardFor(entry, events);
    requireFirst(followUp(events, entry.award, 'AwardNotified'), 'award');
    return {};
  },
};

export const justifyAward: EntryKind<JustifyAward> = {
  ...onAward,
  name: 'justifyAward',
  event: 'AwardJustified',
  entry: JustifyAward,
  role: 'approver',
  decide(entry, history) {
    requireOutside(awardFor(entry, eventsIn(history)), art(8));
    if (entry.opinion && entry.opinion.requestedOn > entry.on) {
      const why = words('This day is after the justification.', 'Esta fecha es posterior a la justificación.');
      throw invalid('opinion.requestedOn', why, art(8));
    }
    return {};
  },
};

export const reportAward: EntryKind<ReportAward> = {
  ...onAward,
  name: 'reportAward',
  event: 'AwardReported',
  entry: ReportAward,
  role: 'clerk',
  reads(entry, history) {
    const { contract } = awardFor(entry, eventsIn(history)).data.entry;
    return [CALENDAR_STREAM, ...(contract ? [CONTRACT_PREFIX + contract] : [])];
  },
  decide(entry, history, streams) {
    const events = eventsIn(history);
    const award = awardFor(entry, events);
    requireOutside(award, art(9));
    requireFirst(followUp(events, entry.award, 'AwardReported'), 'award');
    const { contract } = award.data.entry;
    const term = termToReport(award, events, streams, contract ? contractOn(streams, contract, entry.on) : undefined);
    if (!term || entry.on <= term.lastDay.day) return {};
    return { obstacles: [breach('AWARD_REPORTED_LATE', reportedLate(entry.on, term.lastDay.day), art(9), 'on')] };
  },
};

export function reportedLate(reportedOn: Day, lastDay: Day): Words {
  return words(
    `The award was reported on ${reportedOn}; the last day was ${lastDay}.`,
    `La adjudicación se informó el ${reportedOn}; el plazo venció el ${lastDay}.`,
  );
}

export interface TermToReport {
  notifiedOn: Day;
  lastDay: CountedDay;
}

/** Without a recorded notification, a signature stands for it: whoever signs a contract has been notified of it. */
export function termToReport(
  award: AwardRecorded,
  events: readonly ValueEvent[],
  streams: Streams,
  contract: Contract | undefined,
): TermToReport | undefined {
  const { award: id, localHolidays = [] } = award.data.entry;
  const notifiedOn = followUp(events, id, 'AwardNotified')?.on ?? contract?.signature?.on;
  if (notifiedOn === undefined) return undefined;
  return {
    notifiedOn,
    lastDay: lastDayToReport(streams, notifiedOn, [...localHolidays, ...(contract?.localHolidays ?? [])]),
  };
}

/** An award's last event of a type. */
export function followUp<Type extends FollowUp['type']>(
  events: readonly ValueEvent[],
  award: string,
  type: Type,
): Extract<ValueEvent, { type: Type }> | undefined {
  return ofType(events, type).findLast((event) => (event as FollowUp).data.entry.award === award);
}

function awardFor({ referenceValue, award: id, on }: AwardEntry, events: readonly ValueEvent[]): AwardRecorded {
  const award = ofType(events, 'AwardRecorded').find(({ data }) => data.entry.award === id);
  if (!award) {
    const why = words(
      `There is no award "${id}" of "${referenceValue}". Record it first with recordAward, even if it is a contract’s.`,
      `No existe la adjudicación "${id}" de "${referenceValue}". Regístrela primero, aunque sea de un contrato.`,
    );
    throw new Refusal('UNKNOWN_AWARD', why, { field: 'award' });
  }
  if (on >= award.on) return award;
  throw invalid(
    'on',
    words(
      `The award is of ${award.on}; this cannot come before it.`,
      `La adjudicación es del ${award.on}; esto no puede ser anterior.`,
    ),
  );
}

function requireOutside({ data }: AwardRecorded, article: string): void {
  const { check } = data.figures;
  if (isOutside(check)) return;
  const why = words(
    `The award’s verdict is ${check.verdict}. Only one above or below the limits is justified and reported.`,
    'Solo se justifica e informa una adjudicación por encima o por debajo de los límites.',
  );
  throw new Refusal('AWARD_NOT_OUTSIDE_LIMITS', why, { field: 'award', article });
}
