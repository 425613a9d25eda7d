import { Resolver, Subscription } from '@nestjs/graphql';
import { LoggedEvent } from '@redet/ledger';
import { ArgsOf, objectType } from '../graphql/types';
import { EventFeed, EventWatch } from '../subscriptions/event-feed';

const event = objectType(LoggedEvent);

@Resolver()
export class SubscriptionResolver {
  constructor(private readonly feed: EventFeed) {}

  @Subscription(() => event, {
    description: 'Each event as it is recorded, by any node or command: once, and in order within its stream.',
    resolve: (recorded: LoggedEvent) => recorded,
  })
  eventRecorded(@ArgsOf(EventWatch) watch: EventWatch): Promise<AsyncIterableIterator<LoggedEvent>> {
    return this.feed.subscribe(watch);
  }
}
