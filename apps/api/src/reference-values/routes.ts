import { Controller, Get, Query, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { type Language, Optional, Shape } from '@redet/core';
import { ExportReferenceValues, type ListFormat, When } from '@redet/ledger';
import { ValueMethod } from '@redet/reference-values';
import { check } from '@redet/validation';
import type { FastifyReply } from 'fastify';
import { PublicReferenceValues } from '../access/markers';
import { sendDownload } from '../routes/download';
import { FileLanguage, UrlFlag } from '../routes/parameters';

@Shape('Which reference values to export.')
class ListQuery extends When {
  @Optional('text', 'Words in its id, description or category.') search?: string;
  @Optional(ValueMethod, 'Only this method’s.') method?: ValueMethod;
  @Optional(UrlFlag, 'Only the stale ones, or only the others.') stale?: UrlFlag;
  @Optional(FileLanguage, 'The language. Spanish if left out.') lang?: Language;
}

@Controller()
export class ReferenceValuesController {
  constructor(private readonly queries: QueryBus) {}

  @PublicReferenceValues()
  @Get('reference-values.csv')
  csv(@Query() query: object, @Res() reply: FastifyReply): Promise<void> {
    return this.download('csv', query, reply);
  }

  @PublicReferenceValues()
  @Get('reference-values.xlsx')
  workbook(@Query() query: object, @Res() reply: FastifyReply): Promise<void> {
    return this.download('xlsx', query, reply);
  }

  private async download(format: ListFormat, query: object, reply: FastifyReply): Promise<void> {
    const { stale, ...filter } = check(ListQuery, query);
    const asked = { ...filter, format, stale: stale === undefined ? undefined : stale === 'true' };
    const { bytes, name, mediaType } = await this.queries.execute(new ExportReferenceValues(asked));
    await sendDownload(reply, bytes, name, mediaType);
  }
}
