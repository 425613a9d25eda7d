import { QueryBus } from '@nestjs/cqrs';
import { Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Explanation, Optional, Shape } from '@redet/core';
import {
  CalculateReferenceValue,
  type Connection,
  GetReferenceTerms,
  GetValueCalculation,
  ListedValueAt,
  ListPriceSurveys,
  ListReferenceValues,
  ListValueHistory,
  ListValueRequests,
  pageOf,
  PriceSurveyFilter,
  ReferenceValueFilter,
  ValueHistoryFilter,
  ValueInputsAt,
  ValueRequestFilter,
  When,
} from '@redet/ledger';
import {
  explainValue,
  PriceSurvey,
  ReferenceTerms,
  ReferenceValue,
  ValueCalculation,
  ValueFigure,
  ValueRequest,
  type WorkedValue,
} from '@redet/reference-values';
import { PublicReferenceValues } from '../access/markers';
import { ArgsOf, ListOf, objectType, QueryOf } from '../graphql/types';

@Shape('Which figure of a calculation.')
class WhichValueFigure {
  @Optional(ValueFigure, 'The figure. The value if left out.') figure?: ValueFigure;
}

/** A calculation's fields, with its working for `explanation` to read. */
type Explainable = ValueCalculation & { worked: WorkedValue };

const explainable = (worked: WorkedValue): Explainable => ({ ...worked.calculation, worked });
const [calculationType, explanationType] = [objectType(ValueCalculation), objectType(Explanation)];

@Resolver(() => calculationType)
export class ReferenceValueResolver {
  constructor(private readonly queries: QueryBus) {}

  @PublicReferenceValues()
  @ListOf(ReferenceValue, 'Buenos Aires province’s list of reference values, in order of id.')
  async referenceValues(
    @ArgsOf(ReferenceValueFilter) filter: ReferenceValueFilter,
  ): Promise<Connection<ReferenceValue>> {
    return pageOf(await this.queries.execute(new ListReferenceValues(filter)), filter);
  }

  @ListOf(ReferenceValue, 'Every value that a good or service has had, the earliest first.')
  async referenceValueHistory(
    @ArgsOf(ValueHistoryFilter) filter: ValueHistoryFilter,
  ): Promise<Connection<ReferenceValue>> {
    return pageOf(await this.queries.execute(new ListValueHistory(filter)), filter);
  }

  @QueryOf(ValueCalculation, 'How a listed value was worked out.')
  async referenceValueCalculation(@ArgsOf(ListedValueAt) at: ListedValueAt): Promise<Explainable> {
    return explainable(await this.queries.execute(new GetValueCalculation(at)));
  }

  @QueryOf(ValueCalculation, 'Works out a reference value, and records nothing.')
  async calculateReferenceValue(@ArgsOf(ValueInputsAt) at: ValueInputsAt): Promise<Explainable> {
    return explainable(await this.queries.execute(new CalculateReferenceValue(at)));
  }

  @ResolveField(() => explanationType, { nullable: true, description: 'The steps to a figure, if it has that figure.' })
  explanation(
    @Parent() { worked }: Explainable,
    @ArgsOf(WhichValueFigure) { figure }: WhichValueFigure,
  ): Explanation | undefined {
    return explainValue(worked, figure);
  }

  @ListOf(ValueRequest, 'The requests for values that were not on the list, in order of day.')
  async referenceValueRequests(
    @ArgsOf(ValueRequestFilter) filter: ValueRequestFilter,
  ): Promise<Connection<ValueRequest>> {
    return pageOf(await this.queries.execute(new ListValueRequests(filter)), filter);
  }

  @ListOf(PriceSurvey, 'The last edition of each survey of prices, in order of id.')
  async priceSurveys(@ArgsOf(PriceSurveyFilter) filter: PriceSurveyFilter): Promise<Connection<PriceSurvey>> {
    return pageOf(await this.queries.execute(new ListPriceSurveys(filter)), filter);
  }

  @QueryOf(ReferenceTerms, 'The bank’s rate, the band and the readings that reference values use on `asOf`.')
  referenceTerms(@ArgsOf(When) at: When): Promise<ReferenceTerms> {
    return this.queries.execute(new GetReferenceTerms(at));
  }
}
