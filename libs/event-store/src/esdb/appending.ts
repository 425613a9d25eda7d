import {
  type AppendResult,
  ErrorType,
  type JSONEventData,
  type MaxAppendSizeExceededError,
  type WrongExpectedVersionError,
} from '@eventstore/db-client';
import { Refusal, words } from '@redet/core';
import { MAX_APPEND_BYTES, revisionConflict } from '../event-store';
import { type Client, type Connection, errorType, mayPass } from './connection';
import { deletedForGood, historyLost, requireKept, silence } from './reading';

export interface RecordsToAppend {
  /** The stream's name in the database. */
  name: string;
  /** Its name in the ledger, for messages. */
  stream: string;
  expectedRevision: number;
  records: JSONEventData[];
}

/** Every try sends the same ids at the same revision, which the server takes as done if an earlier try got through. */
export async function appendRecords(connection: Connection, append: RecordsToAppend): Promise<void> {
  const { name, expectedRevision, records } = append;
  if (expectedRevision === 0) await requireKept(connection, name);
  let inDoubt = false;
  const { nextExpectedRevision } = await connection
    .persist((client) =>
      send(connection, client, append).catch((error: unknown) => {
        inDoubt ||= mayPass(error);
        throw error;
      }),
    )
    .catch((error: unknown) => {
      throw refusalOf(connection, append, error, inDoubt);
    });
  if (records.length > 0 && Number(nextExpectedRevision) + 1 !== expectedRevision + records.length) {
    throw historyLost(name, words('was deleted while it was being written', 'fue borrado mientras se escribía'));
  }
}

/** The call has a deadline, but the search for the leader that comes before it has none. */
async function send(connection: Connection, client: Client, append: RecordsToAppend): Promise<AppendResult> {
  const { timeoutMs } = connection.address;
  const expectedRevision = append.expectedRevision === 0 ? 'no_stream' : BigInt(append.expectedRevision - 1);
  let timer: NodeJS.Timeout | undefined;
  try {
    return await Promise.race([
      client.appendToStream(append.name, append.records, { ...connection.options, expectedRevision }),
      new Promise<never>((_, reject) => (timer = setTimeout(() => reject(silence(timeoutMs)), timeoutMs))),
    ]);
  } finally {
    clearTimeout(timer);
  }
}

function refusalOf(connection: Connection, append: RecordsToAppend, error: unknown, inDoubt: boolean): Refusal {
  const { name, stream, expectedRevision } = append;
  switch (errorType(error)) {
    case ErrorType.WRONG_EXPECTED_VERSION: {
      const { actualVersion } = error as WrongExpectedVersionError;
      return revisionConflict(stream, expectedRevision, actualVersion === 'no_stream' ? 0 : Number(actualVersion) + 1);
    }
    case ErrorType.STREAM_DELETED:
      return deletedForGood(name);
    case ErrorType.MAXIMUM_APPEND_SIZE_EXCEEDED: {
      const { maxAppendSize } = error as MaxAppendSizeExceededError;
      return new Refusal(
        'LIMIT_EXCEEDED',
        words(
          `This EventStoreDB takes ${maxAppendSize} bytes in one write, and the write to ${stream} is larger. Raise its MaxAppendSize to ${MAX_APPEND_BYTES}, or record it in parts.`,
          `Este EventStoreDB admite ${maxAppendSize} bytes por escritura, y la de ${stream} es mayor. Suba su MaxAppendSize a ${MAX_APPEND_BYTES}, o regístrela por partes.`,
        ),
      );
    }
    default: {
      const failure = connection.failure(error);
      if (!inDoubt) return failure;
      return new Refusal(
        failure.code,
        words(
          `${failure.words.en} The write to ${stream} may or may not have been made: repeat it with the same idempotency key, or look before you repeat it.`,
          `${failure.words.es} La escritura en ${stream} pudo haberse hecho o no: repítala con la misma clave de idempotencia, o revise antes de repetirla.`,
        ),
      );
    }
  }
}
