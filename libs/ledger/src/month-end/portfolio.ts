import { Injectable } from '@nestjs/common';
import { type IQueryHandler, QueryHandler } from '@nestjs/cqrs';
import {
  alertsOf,
  debtsOf,
  holdOn,
  type PortfolioDebt,
  keyOfLine,
  type PortfolioAlert,
  PortfolioAlertKind,
  PortfolioGrouping,
  type PortfolioLine,
  portfolioLines,
  type PortfolioTotals,
  portfolioTotals,
  type Position,
  positionOf,
  USUAL_PAYMENT_DAYS,
} from '@redet/contracts';
import { compareText, type Day, Field, type Instant, matchesSearch, Optional, Shape } from '@redet/core';
import { Clock } from '../log/clock';
import { ContractReader } from '../log/contract-reader';
import { Projections } from '../projections/projections';
import { PageAt, When } from '../reading/arguments';
import { type Listing, pageOf } from '../reading/pages';
import { Question } from '../reading/question';

const SEARCH = 'Only contracts with these words in their id, title, contractor, CUIT or budget line.';

@Shape('Which contracts to add up.')
export class PortfolioScope extends When {
  @Optional('text', SEARCH) search?: string;
}

@Shape('Which contracts to list from.')
export class PortfolioPage extends PageAt {
  @Optional('text', SEARCH) search?: string;
}

@Shape('Which contracts to add up, and by what.')
export class PortfolioLineFilter extends PortfolioPage {
  @Field(PortfolioGrouping, 'What each line stands for.') by!: PortfolioGrouping;
}

@Shape('Which alerts.')
export class PortfolioAlertFilter extends PortfolioPage {
  @Optional(PortfolioAlertKind, 'Only this kind.') kind?: PortfolioAlertKind;
  @Optional('integer', `The days to pay, where a contract states none. ${USUAL_PAYMENT_DAYS} if left out.`, {
    max: '3660',
  })
  paymentDays?: number;
}

export class GetPortfolioTotals extends Question<PortfolioScope, PortfolioTotals> {}
export class ListPortfolioLines extends Question<PortfolioLineFilter, Listing<PortfolioLine>> {}
export class ListPortfolioDebts extends Question<PortfolioPage, Listing<PortfolioDebt>> {}
export class ListPortfolioAlerts extends Question<PortfolioAlertFilter, Listing<PortfolioAlert>> {}

/** Reads the signed contracts' positions: from the projections, and by replaying those that they cannot tell. */
@Injectable()
export class PositionReader {
  constructor(
    private readonly projections: Projections,
    private readonly contracts: ContractReader,
    private readonly clock: Clock,
  ) {}

  async read({ asOf = this.clock.today(), knownAt, search }: PortfolioScope): Promise<{ all: Position[]; asOf: Day }> {
    const { positions, toReplay } = await this.projected(asOf, knownAt);
    for await (const contract of this.contracts.each(toReplay, { asOf, knownAt }, 'statement'))
      positions.push(positionOf(contract));
    const all = positions.filter(
      ({ status, contract, title, contractor, cuit, budgetLine }) =>
        status !== 'OFFERED' &&
        (!search || matchesSearch(search, contract, title, contractor, cuit, cuit?.replaceAll('-', ''), budgetLine)),
    );
    return { all: all.sort((a, b) => compareText(a.contract, b.contract)), asOf };
  }

  private async projected(asOf: Day, knownAt?: Instant): Promise<{ positions: Position[]; toReplay: string[] }> {
    const { values, toReplay } = await this.projections.everyOn('positions', asOf);
    if (knownAt === undefined) return { positions: values, toReplay };
    // The projections tell all that is known now. That was known then too, where nothing has been recorded since.
    const positions = values.filter(({ knownSince }) => knownSince !== undefined && knownSince <= knownAt);
    const told = new Set(positions.map(({ contract }) => contract));
    return { positions, toReplay: (await this.projections.contractIds()).filter((id) => !told.has(id)) };
  }
}

@QueryHandler(GetPortfolioTotals)
export class GetPortfolioTotalsHandler implements IQueryHandler<GetPortfolioTotals> {
  constructor(private readonly positions: PositionReader) {}

  async execute({ asked }: GetPortfolioTotals): Promise<PortfolioTotals> {
    const { all, asOf } = await this.positions.read(asked);
    return portfolioTotals(all, asOf);
  }
}

@QueryHandler(ListPortfolioLines)
export class ListPortfolioLinesHandler implements IQueryHandler<ListPortfolioLines> {
  constructor(private readonly positions: PositionReader) {}

  async execute({ asked }: ListPortfolioLines): Promise<Listing<PortfolioLine>> {
    const { all, asOf } = await this.positions.read(asked);
    return { all: portfolioLines(all, asked.by, asOf), keyOf: keyOfLine, sorted: true };
  }
}

@QueryHandler(ListPortfolioDebts)
export class ListPortfolioDebtsHandler implements IQueryHandler<ListPortfolioDebts> {
  constructor(private readonly positions: PositionReader) {}

  async execute({ asked }: ListPortfolioDebts): Promise<Listing<PortfolioDebt>> {
    const { all, asOf } = await this.positions.read(asked);
    const keyOf = ({ since, contract, certificate = '', adjustment = '' }: PortfolioDebt): string =>
      `${since} ${contract} ${certificate} ${adjustment}`;
    const debts = all.flatMap((position) => debtsOf(position, asOf));
    return { all: debts.sort((a, b) => compareText(keyOf(a), keyOf(b))), keyOf, sorted: true };
  }
}

@QueryHandler(ListPortfolioAlerts)
export class ListPortfolioAlertsHandler implements IQueryHandler<ListPortfolioAlerts> {
  constructor(
    private readonly positions: PositionReader,
    private readonly contracts: ContractReader,
  ) {}

  async execute({ asked }: ListPortfolioAlerts): Promise<Listing<PortfolioAlert>> {
    const { all, asOf } = await this.positions.read(asked);
    const keyOf = ({ dueOn, contract, certificate = '' }: PortfolioAlert): string =>
      `${dueOn} ${contract} ${certificate}`;
    const alerts = all
      .flatMap((position) => alertsOf(position, asOf, asked.paymentDays))
      .filter(({ kind }) => (asked.kind ?? kind) === kind);
    const listing = { all: alerts.sort((a, b) => compareText(keyOf(a), keyOf(b))), keyOf, sorted: true };
    // Holds take a replay, so only the page that was asked for gets them, and only where there may be one.
    const mayHold = new Set(all.filter((one) => one.mayHold).map(({ contract }) => contract));
    const shown = asked.first === undefined ? alerts : pageOf(listing, asked).nodes;
    await this.addHolds(
      shown.filter(({ contract }) => mayHold.has(contract)),
      asOf,
      asked.knownAt,
    );
    return listing;
  }

  private async addHolds(alerts: readonly PortfolioAlert[], asOf: Day, knownAt?: Instant): Promise<void> {
    const unpaid = new Map<string, PortfolioAlert[]>();
    for (const alert of alerts)
      if (alert.certificate) unpaid.set(alert.contract, [...(unpaid.get(alert.contract) ?? []), alert]);
    for await (const contract of this.contracts.each([...unpaid.keys()], { asOf, knownAt }, 'statement'))
      for (const alert of unpaid.get(contract.id) ?? []) alert.hold = holdOn(contract, alert.certificate);
  }
}
