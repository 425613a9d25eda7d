import {
  type Bounds,
  type Day,
  type DecimalText,
  Entry,
  type EntryKind,
  Field,
  invalid,
  Optional,
  type Recorded,
  Shape,
  type Streams,
  words,
} from '@redet/core';
import { art, monthsAfter } from './regulation';
import { USUAL_SETTINGS, ValueSettings, ValueSettingsChanges } from './settings';
import { TERMS_STREAM, upTo } from './streams';

/** Art. 5. */
const FIRST_BAND = '0.2';
const MONTHS_BETWEEN_REVIEWS = 6;

/** The ceiling of 1,000% catches a percentage typed in place of a fraction. */
export const BANK_RATE: Bounds = { min: '0', max: '10', article: art(17) };

@Shape('Sets, from `on`, Banco Provincia’s rate, the band of reasonable prices or the readings of reference values.')
class SetReferenceTerms extends Entry {
  @Optional('decimal', 'Banco Provincia’s effective annual lending rate (TEA): 73% is 0.73.', BANK_RATE)
  bankRate?: DecimalText;
  @Optional('share', 'How far from its value a price is reasonable. Give it again to record a review that keeps it.', {
    article: art(5),
  })
  band?: DecimalText;
  @Optional(ValueSettingsChanges, 'Readings to change.') settings?: ValueSettingsChanges;
  @Optional('text', 'The act or the publication that says so.') source?: string;
}

type ReferenceTermsSet = Recorded<'ReferenceTermsSet', SetReferenceTerms, undefined>;

export const setReferenceTerms: EntryKind<SetReferenceTerms> = {
  name: 'setReferenceTerms',
  event: 'ReferenceTermsSet',
  entry: SetReferenceTerms,
  role: 'approver',
  stream: () => TERMS_STREAM,
  decide({ bankRate, band, settings = {} }) {
    if (bankRate !== undefined || band !== undefined || Object.keys(settings).length > 0) return {};
    const why = words('Give `bankRate`, `band` or `settings`.', 'Indique la tasa, la banda o los criterios.');
    throw invalid('bankRate', why, art(5, 17));
  },
};

@Shape('The bank’s rate, the band and the readings that hold on a day.')
export class ReferenceTerms {
  @Optional('decimal', 'Banco Provincia’s effective annual lending rate, if one is recorded.') bankRate?: DecimalText;
  @Optional('date', 'The day from which that rate holds.') bankRateSince?: Day;
  @Optional('integer', 'The revision of `reference-terms` that holds the rate.') bankRateRevision?: number;
  @Field('decimal', 'How far from its value a price is reasonable: 0.2 until another is recorded.') band!: DecimalText;
  @Optional('date', 'The day on which the band was last set or reviewed.') bandSince?: Day;
  @Optional('integer', 'The revision of `reference-terms` that holds the band.') bandRevision?: number;
  @Optional('date', 'The last day for its next review, six months on (art. 5).') bandReviewDueOn?: Day;
  @Field('boolean', 'True once that day has passed.') bandReviewIsOverdue!: boolean;
  @Field(ValueSettings, 'The readings.') settings!: ValueSettings;
}

export function termsOn(streams: Streams, day: Day): ReferenceTerms {
  const events = upTo(streams(TERMS_STREAM) as ReferenceTermsSet[], day);
  const rate = events.findLast(({ data }) => data.entry.bankRate !== undefined);
  const band = events.findLast(({ data }) => data.entry.band !== undefined);
  const bandReviewDueOn = band && monthsAfter(band.on, MONTHS_BETWEEN_REVIEWS);
  return {
    bankRate: rate?.data.entry.bankRate,
    bankRateSince: rate?.on,
    bankRateRevision: rate?.revision,
    band: band?.data.entry.band ?? FIRST_BAND,
    bandSince: band?.on,
    bandRevision: band?.revision,
    bandReviewDueOn,
    bandReviewIsOverdue: day > (bandReviewDueOn ?? day),
    settings: events.reduce((settings, { data }) => ({ ...settings, ...data.entry.settings }), USUAL_SETTINGS),
  };
}
