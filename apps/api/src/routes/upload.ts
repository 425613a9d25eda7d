import { Refusal, words } from '@redet/core';
import { MAX_DOCUMENT_BYTES } from '@redet/ledger';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const UPLOAD_TYPE = 'application/octet-stream';

/** An upload is the file itself as the body. No HTML form can send this type, so no other site can post one. */
export function acceptUploads(fastify: FastifyInstance): void {
  fastify.addContentTypeParser(
    UPLOAD_TYPE,
    { parseAs: 'buffer', bodyLimit: MAX_DOCUMENT_BYTES },
    (_request, body, done) => done(null, body),
  );
}

export function uploadedBytes({ body }: FastifyRequest): Buffer {
  if (Buffer.isBuffer(body)) return body;
  throw new Refusal(
    'INVALID_INPUT',
    words(
      `Send the file as the body, with Content-Type: ${UPLOAD_TYPE}.`,
      `Envíe el archivo como cuerpo, con Content-Type: ${UPLOAD_TYPE}.`,
    ),
  );
}
