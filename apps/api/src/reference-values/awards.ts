import { QueryBus } from '@nestjs/cqrs';
import { Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Statement } from '@redet/contracts';
import { Explanation, Field, Shape } from '@redet/core';
import { AwardFilter, AwardPreview, CheckAward, type Connection, ListAwards, pageOf, PriceAt } from '@redet/ledger';
import { Award, AwardCheck, CheckFigure, explainCheck } from '@redet/reference-values';
import { ArgsOf, ListOf, objectType, QueryOf } from '../graphql/types';

@Shape('Which figure of a check.')
class WhichCheckFigure {
  @Field(CheckFigure, 'The figure.') figure!: CheckFigure;
}

const [checkType, explanationType] = [objectType(AwardCheck), objectType(Explanation)];
const [statementType, awardType] = [objectType(Statement), objectType(Award)];

@Resolver(() => checkType)
export class AwardResolver {
  constructor(private readonly queries: QueryBus) {}

  @QueryOf(AwardPreview, 'Whether a price is reasonable against its reference value. It records nothing.')
  checkAward(@ArgsOf(PriceAt) at: PriceAt): Promise<AwardPreview> {
    return this.queries.execute(new CheckAward(at));
  }

  @ListOf(Award, 'The follow-up of awards against their reference values (art. 60), in order of day.')
  async awards(@ArgsOf(AwardFilter) filter: AwardFilter): Promise<Connection<Award>> {
    return pageOf(await this.queries.execute(new ListAwards(filter)), filter);
  }

  @ResolveField(() => explanationType, {
    nullable: true,
    description: 'The steps to a figure, if there was a value to compare.',
  })
  explanation(
    @Parent() check: AwardCheck,
    @ArgsOf(WhichCheckFigure) { figure }: WhichCheckFigure,
  ): Explanation | undefined {
    return explainCheck(check, figure);
  }
}

@Resolver(() => statementType)
export class StatementAwardsResolver {
  constructor(private readonly queries: QueryBus) {}

  @ResolveField(() => [awardType], { description: 'The check of each item that names a reference value.' })
  async awards(
    @Parent() { contract, asOf, knownAt, items }: Statement & { knownAt?: string },
  ): Promise<readonly Award[]> {
    if (!items.some(({ referenceValue }) => referenceValue)) return [];
    return (await this.queries.execute(new ListAwards({ contract, asOf, knownAt }))).all;
  }
}
