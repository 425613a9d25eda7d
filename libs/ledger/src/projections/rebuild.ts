import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { CONTRACT_PREFIX } from '@redet/contracts';
import { Projections } from './projections';

export interface Rebuilt {
  events: number;
  streams: number;
  contracts: number;
}

/** Throws the projections away and makes them again from the log. */
export class RebuildProjections extends Command<Rebuilt> {}

@CommandHandler(RebuildProjections)
export class RebuildProjectionsHandler implements ICommandHandler<RebuildProjections> {
  constructor(private readonly projections: Projections) {}

  async execute(): Promise<Rebuilt> {
    const heads = await this.projections.rebuild();
    return {
      events: heads.reduce((events, { revision }) => events + revision, 0),
      streams: heads.length,
      contracts: heads.filter(({ stream }) => stream.startsWith(CONTRACT_PREFIX)).length,
    };
  }
}
