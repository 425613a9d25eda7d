import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { Refusal, words } from '@redet/core';
import { type Ledger, ledgerIn, type LedgerOptions, Projections } from '@redet/ledger';
import { ApiModule } from './api.module';
import { serveIde } from './routes/ide';
import { acceptUploads } from './routes/upload';

export interface ServerOptions extends LedgerOptions {
  /** 0 takes any free one. */
  port: number;
}

export interface Server {
  /** Such as `http://127.0.0.1:4000`. */
  url: string;
  ledger: Ledger;
  close(): Promise<void>;
}

const MAX_BODY_BYTES = 8 * 1024 * 1024;

export async function createApi(options: LedgerOptions): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({ bodyLimit: MAX_BODY_BYTES, logger: { level: 'error', stream: process.stderr } });
  acceptUploads(adapter.getInstance());
  serveIde(adapter.getInstance());
  const app = await NestFactory.create<NestFastifyApplication>(ApiModule.forRoot(options), adapter, {
    logger: false,
    abortOnError: false,
  });
  return app.init();
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const app = await createApi(options);
  try {
    await app.get(Projections).follow((error) => app.getHttpAdapter().getInstance().log.error(error));
    await app.listen(options.port, '127.0.0.1');
  } catch (error) {
    await app.close();
    if (!['EADDRINUSE', 'EACCES'].includes((error as { code?: string }).code ?? '')) throw error;
    throw new Refusal(
      'PORT_UNAVAILABLE',
      words(
        `Port ${options.port} is taken or not allowed. Choose another with --port.`,
        `El puerto ${options.port} está ocupado o no se permite. Elija otro con --port.`,
      ),
    );
  }
  return { url: await app.getUrl(), ledger: ledgerIn(app), close: () => app.close() };
}
