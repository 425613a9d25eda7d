import { Controller, Get, Query, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { choice, type Language, Optional, Shape } from '@redet/core';
import { ExportReferenceValues, type ListFormat, When } from '@redet/ledger';
import { ValueMethod } from '@redet/reference-values';
import { check } from '@redet/validation';
import type { FastifyReply } from 'fastify';
import { PublicReferenceValues } from '../access/rules';
import { sendDownload } from '../routes/download';

const Flag = choice('Flag', 'A yes or a no in a URL.', { true: 'Yes.', false: 'No.' });
const ListLanguage = choice('ListLanguage', 'The language of an exported list.', { es: 'Spanish.', en: 'English.' });

@Shape('Which reference values to export.')
class ListQuery extends When {
  @Optional('text', 'Words in its id, description or category.') search?: string;
  @Optional(ValueMethod, 'Only this method’s.') method?: ValueMethod;
  @Optional(Flag, 'Only the stale ones, or only the others.') stale?: 'true' | 'false';
  @Optional(ListLanguage, 'The language. Spanish if left out.') lang?: Language;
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
