import { Controller, Get, Injectable, Res } from '@nestjs/common';
import { Refusal } from '@redet/core';
import { Projections, type ProjectionStatus } from '@redet/ledger';
import type { FastifyReply } from 'fastify';
import { AccessLog } from '../access/access-log';
import { Public } from '../access/markers';

@Injectable()
export class Health {
  constructor(
    private readonly projections: Projections,
    private readonly access: AccessLog,
  ) {}

  /** A node that cannot read its tokens and users can let nobody in, however its projections stand. */
  async status(): Promise<ProjectionStatus> {
    const status = await this.projections.status();
    if (!status.ready) return status;
    try {
      await this.access.refresh();
      return status;
    } catch (error) {
      const problem = error instanceof Refusal ? error : undefined;
      return { ...status, ready: false, storeReachable: problem?.code !== 'STORE_UNAVAILABLE', problem };
    }
  }
}

@Controller('health')
export class HealthController {
  constructor(private readonly health: Health) {}

  /** It asks nothing of the store: restarting a node does not mend a database. */
  @Public()
  @Get('live')
  live(): { live: true } {
    return { live: true };
  }

  @Public()
  @Get('ready')
  async ready(@Res() reply: FastifyReply): Promise<void> {
    const { ready, storeReachable, lagSeconds, problem } = await this.health.status();
    // Only the code: a problem's words may name the database's host.
    await reply
      .status(ready ? 200 : 503)
      .send({ ready, storeReachable, projectionLagSeconds: problem ? null : lagSeconds, problem: problem?.code });
  }
}
