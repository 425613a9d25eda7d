import { Injectable } from '@nestjs/common';
import { invalid, Optional, Refusal, Shape, voidings, words } from '@redet/core';
import type { StoredEvent } from '@redet/event-store';
import { eventView, holdsEntries, Log, type LoggedEvent, streamNamedBy } from '@redet/ledger';

/** How many streams a subscriber may be behind on. */
export const MAX_STREAMS_BEHIND = 10_000;

@Shape('Which events to be told of.')
export class EventWatch {
  @Optional('text', 'This contract’s. With none of this, `series` and `stream`: every stream’s.') contract?: string;
  @Optional('text', 'This index series’.') series?: string;
  @Optional('text', 'Any other stream’s.') stream?: string;
  @Optional(['text'], 'Only these types.', { maxItems: 100 }) types?: string[];
  @Optional('integer', 'Start after this revision of the stream, to resume with no gap. From now on if left out.')
  afterRevision?: number;
}

/**
 * A subscriber has no queue of events. It notes the revision after which each stream has news, and reads them from the
 * log as fast as its client takes them, so a slow client costs a number for each stream and holds nobody up.
 */
interface Subscriber {
  stream?: string;
  behind: Map<string, number>;
  state: 'open' | 'too slow' | 'ended';
  wake?: () => void;
}

/** Hands what the node's one subscription to the store brings to any number of GraphQL subscriptions. */
@Injectable()
export class EventFeed {
  private readonly subscribers = new Set<Subscriber>();

  constructor(private readonly log: Log) {}

  get size(): number {
    return this.subscribers.size;
  }

  announce(events: readonly Pick<StoredEvent, 'stream' | 'revision'>[]): void {
    for (const subscriber of this.subscribers) {
      const { behind } = subscriber;
      for (const { stream, revision } of events) {
        if ((subscriber.stream ?? stream) !== stream || behind.has(stream) || !holdsEntries(stream)) continue;
        if (behind.size < MAX_STREAMS_BEHIND) behind.set(stream, revision - 1);
        else subscriber.state = 'too slow';
      }
      if (behind.size > 0) subscriber.wake?.();
    }
  }

  async subscribe(watch: EventWatch): Promise<AsyncIterableIterator<LoggedEvent>> {
    const stream = (watch.contract ?? watch.series ?? watch.stream) === undefined ? undefined : streamNamedBy(watch);
    const sent = new Map<string, number>();
    if (stream !== undefined && holdsEntries(stream)) sent.set(stream, await this.startOf(stream, watch));
    else if (stream === undefined && watch.afterRevision !== undefined) {
      throw invalid(
        'afterRevision',
        words(
          'A revision belongs to one stream: name it too.',
          'Un número de asiento es de un solo registro: indíquelo.',
        ),
      );
    }
    // It starts out behind on its stream, which covers whatever was recorded while `startOf` read it.
    const subscriber: Subscriber = { stream, behind: new Map(sent), state: 'open' };
    this.subscribers.add(subscriber);
    const events = this.eventsFor(subscriber, sent, watch.types);
    const iterator: AsyncIterableIterator<LoggedEvent> = {
      next: () => events.next(),
      // A generator's own `return` would wait for the next event, which may never come.
      return: () => {
        subscriber.state = 'ended';
        this.subscribers.delete(subscriber);
        subscriber.wake?.();
        return events.return(undefined);
      },
      [Symbol.asyncIterator]: () => iterator,
    };
    return iterator;
  }

  private async startOf(stream: string, { afterRevision }: EventWatch): Promise<number> {
    const { length } = await this.log.read(stream);
    if ((afterRevision ?? length) <= length) return afterRevision ?? length;
    throw invalid(
      'afterRevision',
      words(`${stream} is only at revision ${length}.`, `${stream} llega solo al asiento ${length}.`),
    );
  }

  /** `sent` is kept because a stream is read to its end, which may be ahead of what the store has announced. */
  private async *eventsFor(
    subscriber: Subscriber,
    sent: Map<string, number>,
    types?: readonly string[],
  ): AsyncGenerator<LoggedEvent, undefined> {
    try {
      while (subscriber.state === 'open') {
        const [next] = subscriber.behind;
        if (!next) {
          await new Promise<void>((wake) => (subscriber.wake = wake));
          continue;
        }
        const [stream, after] = next;
        subscriber.behind.delete(stream);
        const history = await this.log.read(stream);
        const voided = voidings(history);
        for (const event of history.slice(sent.get(stream) ?? after)) {
          if (types?.includes(event.type) ?? true) yield eventView(event, voided.get(event.revision)?.revision);
        }
        sent.set(stream, history.length);
      }
      if (subscriber.state === 'too slow') throw tooSlow();
    } finally {
      this.subscribers.delete(subscriber);
    }
  }
}

function tooSlow(): Refusal {
  return new Refusal(
    'SUBSCRIBER_TOO_SLOW',
    words(
      `This subscription fell behind on more than ${MAX_STREAMS_BEHIND} streams. Subscribe again, and query what you missed.`,
      `Esta suscripción se atrasó en más de ${MAX_STREAMS_BEHIND} registros. Suscríbase de nuevo y consulte lo que falte.`,
    ),
  );
}
