import type { FastifyInstance } from 'fastify';
import { handleProtocols } from 'graphql-ws';
import { IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { shuttingDown } from '../access/gate';
import { languageOf } from '../graphql/context';
import { asRefusal, statusOf } from '../graphql/errors';
import { limitExceeded } from '../graphql/limits';
import { requestIdOf } from '../operation/logs';
import { notFound } from '../routes/refusals';
import { serveSocket, SOCKET_LIMITS, type SocketServices } from './connection';

// Mercurius has subscriptions of its own, but it runs them without validating them and sends their errors unformatted.

const GOING_AWAY = 1001;
const GOODBYE_MS = 1_000;

/**
 * Once a server takes upgrades, Node hands it every request with an `Upgrade` header, with its body unread. Java's
 * HTTP client, for one, offers `h2c` on plain requests, and those must stay plain.
 */
export class WebSocketOrPlainRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && (this.method === 'CONNECT' || this.headers.upgrade?.toLowerCase() === 'websocket');
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** Takes WebSockets at /graphql. The function that it returns sends every client away. */
export function acceptSockets(fastify: FastifyInstance, services: SocketServices): () => void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: SOCKET_LIMITS.messageBytes, handleProtocols });

  const upgrade = async (request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> => {
    const log = fastify.log.child({ requestId: requestIdOf(request) });
    try {
      // The token comes in the first message. Until then the socket can do nothing.
      await services.gate.admit(request, 'public');
      if (request.url?.split('?')[0] !== '/graphql') throw notFound();
      const most = SOCKET_LIMITS.perNode;
      if (sockets.clients.size >= most)
        throw limitExceeded(`This server holds ${most} sockets already.`, `Este servidor ya tiene ${most} conexiones.`);
      sockets.handleUpgrade(request, stream, head, (socket) => serveSocket(socket, request, services, log));
    } catch (error) {
      const { code, words } = asRefusal(error, (bug) => log.error(bug));
      log.info({ code }, 'socket refused');
      refuse(stream, code, words[languageOf(request)]);
    }
  };
  fastify.server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    void upgrade(request, stream, head);
  });

  return () => {
    sockets.close();
    for (const socket of sockets.clients) {
      socket.close(GOING_AWAY, shuttingDown().code);
      setTimeout(() => socket.terminate(), GOODBYE_MS).unref();
    }
  };
}

function refuse(stream: Duplex, code: string, message: string): void {
  const [status, body] = [statusOf(code), JSON.stringify({ errors: [{ message, extensions: { code } }] })];
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'connection: close',
    'content-type: application/json; charset=utf-8',
    `content-length: ${Buffer.byteLength(body)}`,
  ];
  stream.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => stream.destroy());
}
