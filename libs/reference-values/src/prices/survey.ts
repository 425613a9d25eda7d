import { type Day, Entry, type EntryKind, Field, Optional, type Recorded, Shape, type Streams } from '@redet/core';
import { art } from '../regulation';
import { checkIdLength, SURVEY_PREFIX, upTo } from '../streams';
import { checkQuotes, MOST_QUOTES, Quote } from './quotes';

@Shape('Records the prices surveyed for a good or service. A later survey with the same id is its new edition.')
class SurveyPrices extends Entry {
  @Field('id', 'The survey’s id, by which a reference value names it.', { article: art(10) }) id!: string;
  @Optional('text', 'What was surveyed, with the specification that the quotes must meet.') description?: string;
  @Field([Quote], 'The prices found.', { minItems: 1, maxItems: MOST_QUOTES, article: art(11) }) quotes!: Quote[];
}

export type PricesSurveyed = Recorded<'PricesSurveyed', SurveyPrices, undefined>;

export const surveyPrices: EntryKind<SurveyPrices> = {
  name: 'surveyPrices',
  event: 'PricesSurveyed',
  entry: SurveyPrices,
  role: 'clerk',
  stream: ({ id }) => SURVEY_PREFIX + id,
  decide({ id, quotes, on }) {
    checkIdLength(id, 'id');
    checkQuotes(quotes, on);
    return {};
  },
};

@Shape('The last edition of a survey of prices.')
export class PriceSurvey {
  @Field('text', 'Its id.') id!: string;
  @Optional('text', 'What was surveyed.') description?: string;
  @Field('date', 'The day of the survey.') on!: Day;
  @Field('text', 'The stream that holds it.') stream!: string;
  @Field('integer', 'Its revision in that stream.') revision!: number;
  @Field([Quote], 'The prices found.') quotes!: Quote[];
}

function surveyView({ on, stream, revision, data }: PricesSurveyed): PriceSurvey {
  const { id, description, quotes } = data.entry;
  return { id, description, on, stream, revision, quotes };
}

export function surveyOn(streams: Streams, id: string, day: Day): PriceSurvey | undefined {
  const last = upTo(streams(SURVEY_PREFIX + id) as PricesSurveyed[], day).at(-1);
  return last && surveyView(last);
}
