import { QueryBus } from '@nestjs/cqrs';
import { Resolver } from '@nestjs/graphql';
import {
  type Connection,
  EventFilter,
  ListEvents,
  LoggedEvent,
  pageOf,
  Verification,
  VerificationAt,
  VerifyLedger,
} from '@redet/ledger';
import { ArgsOf, ListOf, QueryOf } from '../graphql/types';

@Resolver()
export class LogResolver {
  constructor(private readonly queries: QueryBus) {}

  @ListOf(LoggedEvent, 'The timeline of a contract, a series or any other stream, voided entries included.')
  async events(@ArgsOf(EventFilter) filter: EventFilter): Promise<Connection<LoggedEvent>> {
    return pageOf(await this.queries.execute(new ListEvents(filter)), filter);
  }

  @QueryOf(Verification, 'Checks the hash chain of every event recorded by `knownAt`, whatever its day.')
  verification(@ArgsOf(VerificationAt) at: VerificationAt): Promise<Verification> {
    return this.queries.execute(new VerifyLedger(at));
  }
}
