import { QueryBus } from '@nestjs/cqrs';
import { Resolver } from '@nestjs/graphql';
import { Explanation } from '@redet/core';
import { IndexPeriod, IndexSeries } from '@redet/indices';
import {
  CalendarYear,
  type Connection,
  ExplainIndexValue,
  GetCalendarYear,
  IndexValueAt,
  ListIndexValues,
  ListRegimes,
  ListSeries,
  pageOf,
  PeriodFilter,
  RegimeFilter,
  SeriesFilter,
  YearAt,
} from '@redet/ledger';
import { Regime } from '@redet/regimes';
import { ArgsOf, ListOf, QueryOf } from '../graphql/types';

@Resolver()
export class ReferenceDataResolver {
  constructor(private readonly queries: QueryBus) {}

  @ListOf(IndexSeries, 'The index series, in order of id.')
  async indexSeries(@ArgsOf(SeriesFilter) filter: SeriesFilter): Promise<Connection<IndexSeries>> {
    return pageOf(await this.queries.execute(new ListSeries(filter)), filter);
  }

  @ListOf(IndexPeriod, 'A series’ periods in order, each with every publication out by `asOf`.')
  async indexValues(@ArgsOf(PeriodFilter) filter: PeriodFilter): Promise<Connection<IndexPeriod>> {
    return pageOf(await this.queries.execute(new ListIndexValues(filter)), filter);
  }

  @QueryOf(Explanation, 'Where an index value comes from; for La Pampa’s, down to the surveyed prices.')
  explainIndexValue(@ArgsOf(IndexValueAt) at: IndexValueAt): Promise<Explanation> {
    return this.queries.execute(new ExplainIndexValue(at));
  }

  @ListOf(Regime, 'The regimes that an offer can name: those shipped, then those defined here.')
  async regimes(@ArgsOf(RegimeFilter) filter: RegimeFilter): Promise<Connection<Regime>> {
    return pageOf(await this.queries.execute(new ListRegimes(filter)), filter);
  }

  @QueryOf(CalendarYear, 'A year of the business-day calendar.')
  calendar(@ArgsOf(YearAt) at: YearAt): Promise<CalendarYear> {
    return this.queries.execute(new GetCalendarYear(at));
  }
}
