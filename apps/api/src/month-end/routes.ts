import { Controller, Get, HttpCode, Post, Query, Req, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { invalid, type Language, Optional, Shape, words } from '@redet/core';
import { BundlePapers, PaperBundleAsk } from '@redet/ledger';
import { ListSheet, MEDIA_TYPES, workbookOfLists } from '@redet/reports';
import { check } from '@redet/validation';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Readable } from 'node:stream';
import { Needs } from '../access/markers';
import { sendDownload } from '../routes/download';
import { FileLanguage } from '../routes/parameters';
import { uploadedBytes } from '../routes/upload';

@Shape('A list to write as a workbook.')
class ListToWrite extends ListSheet {
  @Optional(FileLanguage, 'How its dates are shown. Spanish if left out.') lang?: Language;
}

@Controller()
export class MonthEndController {
  constructor(private readonly queries: QueryBus) {}

  @Get('papers.zip')
  async papers(@Query() query: Record<string, unknown>, @Res() reply: FastifyReply): Promise<void> {
    const { name, bytes } = await this.queries.execute(new BundlePapers(check(PaperBundleAsk, { ...query })));
    await sendDownload(reply, bytes, name, 'application/zip');
  }

  /** It neither reads nor writes the ledger. The list comes as an upload, since it may be long. */
  @Needs('auditor')
  @Post('list.xlsx')
  @HttpCode(200)
  async list(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const list = check(ListToWrite, parsed(uploadedBytes(request)));
    const content = Readable.from(await workbookOfLists([list], list.lang ?? 'es'), { objectMode: false });
    await sendDownload(reply, content, `${list.title}.xlsx`, MEDIA_TYPES.xlsx);
  }
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    throw invalid('body', words('The body is not JSON.', 'El cuerpo no es JSON.'));
  }
}
