import {
  breach,
  type Day,
  type DecimalText,
  Field,
  invalid,
  type Month,
  Optional,
  type Recorded,
  Refusal,
  Shape,
  words,
} from '@redet/core';
import { ReadingPair } from '@redet/indices';
import { type Act, ContractEntry, requirePricing } from '../act';
import { indexBook, seriesOf } from '../pricing/levels';

// Acts that change what a contract's prices depend on.

@Shape('Replaces a series from a month on. The new one is linked by old / new in the last month that both have.')
export class ReplaceSeries extends ContractEntry {
  @Field('id', 'The series that the contract uses.') series!: string;
  @Field('id', 'The series that takes its place.') replacement!: string;
  @Field('month', 'The first month that takes the new series.') from!: Month;
  @Optional('month', 'The month in which to link them, if the act names one.') linkMonth?: Month;
  @Optional('text', 'The act that approves it.') act?: string;
}

@Shape('Records a change in a tax that passes to the final consumer. It becomes a line of its own on certificates.')
export class ChangeTax extends ContractEntry {
  @Field('text', 'The tax, and what changed.') tax!: string;
  @Field('date', 'The day the change came into force.') from!: Day;
  @Optional('date', 'Its last day, if it has one.') until?: Day;
  @Field('decimal', 'Its proven incidence, as a share of the price; negative for a cut.', { min: '-1', max: '1' })
  incidence!: DecimalText;
  @Optional('text', 'The act that recognises it.') act?: string;
}

@Shape('Adds local holidays, which are not business days for this contract.')
export class AddLocalHolidays extends ContractEntry {
  @Field(['date'], 'The days.', { minItems: 1, maxItems: 1000 }) days!: Day[];
}

export type SeriesReplaced = Recorded<'SeriesReplaced', ReplaceSeries, ReadingPair>;
export type TaxChanged = Recorded<'TaxChanged', ChangeTax, undefined>;
export type LocalHolidaysAdded = Recorded<'LocalHolidaysAdded', AddLocalHolidays, undefined>;

export const replaceSeries: Act<ReplaceSeries, ReadingPair> = {
  name: 'replaceSeries',
  event: 'SeriesReplaced',
  entry: ReplaceSeries,
  figures: ReadingPair,
  role: 'approver',
  series: ({ replacement }) => [replacement],
  fits(contract, { series, replacement }) {
    requirePricing(contract, 'REDETERMINATIONS');
    const replaced = contract.replacements.map(({ data }) => data.entry);
    if (!seriesOf(contract).includes(series) && !replaced.some((one) => one.replacement === series)) {
      throw invalid(
        'series',
        words(
          `The contract's formula and analyses do not use ${series}. Check its id.`,
          `Ni la fórmula ni los análisis del contrato usan ${series}. Revise el identificador.`,
        ),
      );
    }
    const earlier = replaced.find((one) => one.series === series)?.replacement;
    if (earlier) {
      throw invalid(
        'series',
        words(
          `${series} was already replaced by ${earlier}. Replace that one.`,
          `${series} ya fue reemplazada por ${earlier}. Reemplace esa.`,
        ),
      );
    }
    if (replacement === series || replaced.some((one) => one.series === replacement)) {
      throw invalid(
        'replacement',
        words(
          `${replacement} is itself replaced. Name a series that is still in use.`,
          `${replacement} también fue reemplazada. Indique una serie vigente.`,
        ),
      );
    }
  },
  decide(contract, { on, series, replacement, linkMonth }) {
    const book = indexBook(contract, on);
    const article = contract.articles.publication;
    const month = linkMonth ?? book.lastMonthInBoth(series, replacement);
    if (month === undefined) {
      throw new Refusal(
        'INDEX_MISSING',
        words(
          `${series} and ${replacement} have no month in common published by ${on}, so they cannot be linked.`,
          `${series} y ${replacement} no tienen un mes en común publicado al ${on}; no se pueden empalmar.`,
        ),
        { field: 'replacement', article },
      );
    }
    return { figures: { old: book.read(series, month, article), new: book.read(replacement, month, article) } };
  },
};

export const changeTax: Act<ChangeTax> = {
  name: 'changeTax',
  event: 'TaxChanged',
  entry: ChangeTax,
  role: 'approver',
  decide({ settings }, { from, until }) {
    if (until !== undefined && until < from)
      throw invalid(
        'until',
        words(`The last day is before the first, ${from}.`, `El último día es anterior al primero, ${from}.`),
      );
    const why = words(
      'The contract’s regime does not recognise tax changes.',
      'El régimen del contrato no reconoce cambios tributarios.',
    );
    return { obstacles: settings.taxChanges ? [] : [breach('NOT_IN_REGIME', why)] };
  },
};

export const addLocalHolidays: Act<AddLocalHolidays> = {
  name: 'addLocalHolidays',
  event: 'LocalHolidaysAdded',
  entry: AddLocalHolidays,
  role: 'clerk',
};
