import { Inject } from '@nestjs/common';
import { type IQueryHandler, QueryHandler } from '@nestjs/cqrs';
import { compareText, Field, Optional, Shape, type Words, words } from '@redet/core';
import { breakBetween, type EventStore, fingerprint, type Head } from '@redet/event-store';
import { EVENT_STORE } from '../options';
import { Projections } from '../projections/projections';
import type { When } from './arguments';
import { Question } from './question';

@Shape('A place where a stream is not as it was recorded.')
export class ChainBreak {
  @Field('text', 'The stream.') stream!: string;
  @Field('integer', 'The event’s revision.') revision!: number;
  @Optional('text', 'Its type, if it is still there.') type?: string;
  @Field('words', 'What is wrong.') message!: Words;
}

@Shape('The state of the hash chains.')
export class Verification {
  @Field('boolean', 'True if no break was found.') intact!: boolean;
  @Field('integer', 'How many events were checked.') events!: number;
  @Field('integer', 'How many streams.') streams!: number;
  @Field('text', 'A SHA-256 over every stream’s last hash. Keep it elsewhere: the same `knownAt` must give it again.')
  digest!: string;
  @Field([ChainBreak], 'Each break.') breaks!: ChainBreak[];
}

/** Checks every event recorded by `knownAt`. A chain follows the order of recording, so `asOf` narrows nothing. */
export class VerifyLedger extends Question<When, Verification> {}

@QueryHandler(VerifyLedger)
export class VerifyLedgerHandler implements IQueryHandler<VerifyLedger> {
  constructor(
    @Inject(EVENT_STORE) private readonly store: EventStore,
    private readonly projections: Projections,
  ) {}

  async execute({ asked: { knownAt } }: VerifyLedger): Promise<Verification> {
    // A chain cannot show that its end was cut off, but the projections remember the last event that they saw.
    const unmet = new Map(this.projections.headsSeen().map((head) => [head.stream, head]));
    const heads = new Map<string, Head>();
    const breaks: ChainBreak[] = [];
    let events = 0;
    for await (const batch of this.store.readAll()) {
      for (const event of batch.events) {
        const { stream, revision, type, recordedAt, hash } = event;
        if (unmet.get(stream)?.hash === hash) unmet.delete(stream);
        if (knownAt !== undefined && recordedAt > knownAt) continue;
        const message = breakBetween(heads.get(stream), event);
        if (message) breaks.push({ stream, revision, type, message });
        heads.set(stream, { revision, recordedAt, hash });
        events++;
      }
    }
    const gone = words(
      'This event was seen before, and is gone or was replaced.',
      'Este evento se vio antes, y ya no está o fue reemplazado.',
    );
    for (const { stream, revision } of unmet.values()) {
      if (!breaks.some((one) => one.stream === stream && one.revision === revision))
        breaks.push({ stream, revision, message: gone });
    }
    const digest = fingerprint(
      [...heads].sort(([a], [b]) => compareText(a, b)).map(([stream, { hash }]) => [stream, hash]),
    );
    return { intact: breaks.length === 0, events, streams: heads.size, digest, breaks };
  }
}
