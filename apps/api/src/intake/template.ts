import { Controller, Get, Query, Res } from '@nestjs/common';
import { type Language, Optional, Shape } from '@redet/core';
import { templateWorkbook } from '@redet/intake';
import { MEDIA_TYPES } from '@redet/reports';
import { check } from '@redet/validation';
import type { FastifyReply } from 'fastify';
import { sendDownload } from '../routes/download';
import { FileLanguage, UrlFlag } from '../routes/parameters';

@Shape('Which template.')
class TemplateQuery {
  @Optional(FileLanguage, 'The language of its headings. Spanish if left out.') lang?: Language;
  @Optional(UrlFlag, 'Whether it comes filled in with an invented contract.') example?: UrlFlag;
}

@Controller('template')
export class TemplateController {
  @Get()
  async download(@Query() query: object, @Res() reply: FastifyReply): Promise<void> {
    const { lang = 'es', example } = check(TemplateQuery, query);
    const name = lang === 'en' ? 'contract.xlsx' : 'contrato.xlsx';
    await sendDownload(reply, await templateWorkbook(lang, example === 'true'), name, MEDIA_TYPES.xlsx);
  }
}
