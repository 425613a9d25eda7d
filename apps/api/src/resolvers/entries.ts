import type { Type } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { Args, Context, Mutation, Resolver } from '@nestjs/graphql';
import { descriptionOf, type EntryKind } from '@redet/core';
import { ENTRY_KINDS, Receipt, RecordEntry, RecordOptions, RecordReview } from '@redet/ledger';
import { Needs } from '../access/markers';
import type { RequestContext } from '../graphql/context';
import { ArgsOf, inputType, objectType } from '../graphql/types';

function resolverFor({ name, entry, role }: EntryKind): Type {
  const [input, receipt] = [inputType(entry), objectType(Receipt)];

  @Resolver()
  class EntryResolver {
    constructor(private readonly commands: CommandBus) {}

    @Needs(role)
    @Mutation(() => receipt, { name, description: descriptionOf(entry) })
    async record(
      @Args('input', { type: () => input, description: 'The entry, as a history file would have it.' }) given: object,
      @ArgsOf(RecordOptions) options: RecordOptions,
      @Context() { caller }: RequestContext,
    ): Promise<Receipt> {
      if (name === 'reviewFinding')
        return (await this.commands.execute(new RecordReview(given, caller, options))).receipt;
      return this.commands.execute(new RecordEntry(name, given, caller, options));
    }
  }
  return Object.defineProperty(EntryResolver, 'name', { value: `${entry.name}Resolver` });
}

/** A mutation for each kind of entry, under its name and with its input. */
export const ENTRY_RESOLVERS: Type[] = ENTRY_KINDS.map(resolverFor);
