import { Controller, Get, NotFoundException, Param, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Public } from '../access/markers';
import { consoleFile } from './console-files';

/** Nothing inline and nothing from another host, so a user's text could not run even if it reached the page as markup. */
const POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The web console's own files. They hold no data: the console asks the API for that, like any other client. */
@Controller()
export class ConsoleController {
  @Public()
  @Get()
  page(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return send('index.html', 'no-cache', request, reply.header('content-security-policy', POLICY));
  }

  /** An asset's name holds the hash of its content, so it can be kept for good. */
  @Public()
  @Get('assets/:file')
  asset(@Param('file') file: string, @Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return send(`assets/${file}`, 'public, max-age=31536000, immutable', request, reply);
  }
}

async function send(name: string, caching: string, request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const file = await consoleFile(name);
  if (!file) throw new NotFoundException();
  const compress = /\bgzip\b/.test(String(request.headers['accept-encoding']));
  await reply
    .type(file.type)
    .headers({ 'cache-control': caching, vary: 'accept-encoding', ...(compress && { 'content-encoding': 'gzip' }) })
    .send(compress ? file.gzipped : file.bytes);
}
