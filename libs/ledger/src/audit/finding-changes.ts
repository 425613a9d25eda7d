import { Inject } from '@nestjs/common';
import { type IQueryHandler, QueryHandler } from '@nestjs/cqrs';
import { auditContract, type Finding, findingChanges, type FindingChanges } from '@redet/audit';
import { recordsIn } from '@redet/core';
import type { EventStore, StoredEvent } from '@redet/event-store';
import { Clock } from '../log/clock';
import { EVENT_STORE } from '../log/options';
import { GetFindingChanges } from '../writing/record-entry';
import { Shelf } from './shelf';

@QueryHandler(GetFindingChanges)
export class GetFindingChangesHandler implements IQueryHandler<GetFindingChanges> {
  constructor(
    @Inject(EVENT_STORE) private readonly store: EventStore,
    private readonly clock: Clock,
  ) {}

  async execute({ asked: { contract, event } }: GetFindingChanges): Promise<FindingChanges> {
    const earlier = (await this.store.read(event.stream)).slice(0, event.revision - 1);
    const auditOf = async (history: StoredEvent[]): Promise<Finding[]> => {
      const shelf = new Shelf(async (stream) => (stream === event.stream ? history : this.store.read(stream)));
      return auditContract(contract, recordsIn(await shelf.withAllItRestsOn(event.stream)), this.clock.today());
    };
    return findingChanges(await auditOf(earlier), await auditOf([...earlier, event]));
  }
}
