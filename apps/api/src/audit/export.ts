import { Controller, Get, Query, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { Optional, Shape } from '@redet/core';
import { ExportLedger } from '@redet/ledger';
import { check } from '@redet/validation';
import type { FastifyReply } from 'fastify';
import { Readable } from 'node:stream';
import { sendDownload } from '../routes/download';

@Shape('What to export.')
class ExportParameters {
  @Optional('id', 'One contract. The whole ledger if left out.') contract?: string;
}

@Controller('export')
export class ExportController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  async download(@Query() parameters: Record<string, unknown>, @Res() reply: FastifyReply): Promise<void> {
    const asked = check(ExportParameters, { ...parameters });
    // An empty `contract=` is a caller's slip, and must not hand over the whole ledger.
    const contract = asked.contract ?? (parameters.contract === undefined ? undefined : '');
    const { text } = await this.queries.execute(new ExportLedger({ contract }));
    await sendDownload(
      reply,
      Readable.from(text, { objectMode: false }),
      `${contract ?? 'ledger'}.jsonl`,
      'application/jsonl',
    );
  }
}
