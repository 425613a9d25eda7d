import { Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { GetDocument, type StoredDocument, StoreDocument } from '@redet/ledger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { contextOf } from '../graphql/context';
import { sendDownload } from './download';
import { uploadedBytes } from './upload';

@Controller('documents')
export class DocumentsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post()
  store(@Req() request: FastifyRequest): Promise<StoredDocument> {
    return this.commands.execute(new StoreDocument(uploadedBytes(request), contextOf(request).caller));
  }

  @Get(':sha256')
  async download(
    @Param('sha256') sha256: string,
    @Query('name') name: unknown,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const bytes = await this.queries.execute(new GetDocument(sha256));
    await sendDownload(reply, bytes, typeof name === 'string' && name ? name.slice(0, 255) : sha256);
  }
}
