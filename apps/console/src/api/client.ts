import type { AuditOutcomeFragment, EntryInputs, OutcomeFragment, Operations } from '#schema';
import documents from 'virtual:documents';
import { language, t } from '../text/language';
import { credentials } from './credentials';
import { watched } from './waiting';

export type OperationName = keyof Operations;
export type Data<Name extends OperationName> = Operations[Name]['data'];
export type Variables<Name extends OperationName> = Operations[Name]['variables'];
export type EntryName = keyof EntryInputs;

/** The window's event when the server does not accept the credentials. */
export const SIGN_IN_NEEDED = 'redet-sign-in-needed';

interface RefusalDetails {
  code?: string;
  /** A path into the input, such as `quantities[1].item`. */
  field?: string;
  /** The place in an uploaded file. */
  entry?: string;
  article?: string;
  overridable?: boolean;
}

/** Anything that the server would not or could not do, in words for the user. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly details: RefusalDetails,
  ) {
    super(message);
  }
}

export function ask<Name extends OperationName>(name: Name, variables: Variables<Name>): Promise<Data<Name>> {
  return graphql(documents[name], variables);
}

export interface RecordOptions {
  dryRun: boolean;
  idempotencyKey?: string;
  expectedRevision?: number;
  /** Also ask what it changes in the contract's audit, which is slower. */
  audited?: boolean;
}

export type Outcome = OutcomeFragment & Partial<AuditOutcomeFragment>;

export async function record(name: EntryName, input: object, { audited, ...options }: RecordOptions): Promise<Outcome> {
  const inputType = `${name.charAt(0).toUpperCase()}${name.slice(1)}Input`;
  const mutation = `mutation($input: ${inputType}!, $dryRun: Boolean, $idempotencyKey: String, $expectedRevision: Int) {
    outcome: ${name}(input: $input, dryRun: $dryRun, idempotencyKey: $idempotencyKey, expectedRevision: $expectedRevision) {
      ...Outcome ${audited ? '...AuditOutcome' : ''}
    }
  } ${documents.Outcome} ${audited ? documents.AuditOutcome : ''}`;
  return (await graphql<{ outcome: Outcome }>(mutation, { input, ...options })).outcome;
}

/** Asks a route that speaks JSON: a GET, or with a body a POST. */
export async function route<Answer>(address: string, body?: object): Promise<Answer> {
  const response = await (body ? send(address, JSON.stringify(body), 'application/json') : send(address));
  return (response.status === 204 ? undefined : await response.json()) as Answer;
}

type RouteParameters = Record<string, string | undefined>;

export interface StoredFile {
  name: string;
  sha256: string;
}

/** Stores a file, so that an entry or an import can name it. */
export async function storeFile(file: File): Promise<StoredFile> {
  const response = await send('documents', file, 'application/octet-stream');
  return { name: file.name, sha256: ((await response.json()) as { sha256: string }).sha256 };
}

/** Saves what a route serves. It is fetched first because a plain link could not carry the credentials. */
export async function download(address: string, parameters: RouteParameters, name: string): Promise<void> {
  return save(await send(addressOf(address, parameters)), name);
}

/** Has the server write a list as a workbook, and saves it. */
export async function saveList(list: object, name: string): Promise<void> {
  return save(await send('list.xlsx', JSON.stringify(list), 'application/octet-stream'), name);
}

async function save(response: Response, name: string): Promise<void> {
  const bytes = await response.arrayBuffer();
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name.replace(/\p{Bidi_Control}/gu, '_') }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function addressOf(path: string, parameters: RouteParameters): string {
  const given = Object.entries(parameters).filter((pair): pair is [string, string] => pair[1] !== undefined);
  return `${path}?${new URLSearchParams(given)}`;
}

/**
 * In a user's text these reorder what follows, so that the act 52/11 reads as 11/25. The left-to-right marks stay: they
 * move nothing here, and come pasted in names that must be sent back as they are.
 */
const RIGHT_TO_LEFT = /[\u061c\u200f\u202b\u202e\u2067]/g;

async function graphql<Answer>(query: string, variables: object): Promise<Answer> {
  const response = await send('graphql', JSON.stringify({ query, variables }), 'application/json');
  const body = JSON.parse((await response.text()).replace(RIGHT_TO_LEFT, '')) as Failure & { data: Answer };
  if (body.errors?.length) throw refusalIn(body, response.status);
  return body.data;
}

async function send(address: string, body?: BodyInit, type?: string): Promise<Response> {
  const token = credentials.token();
  const headers = {
    'accept-language': language(),
    ...(type && { 'content-type': type }),
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const request = fetch(address, { method: body === undefined ? 'GET' : 'POST', headers, body });
  const response = await watched(request).catch(() => {
    throw new Refusal(t('The server cannot be reached.', 'No hay conexión con el servidor.'), { code: 'UNREACHABLE' });
  });
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event(SIGN_IN_NEEDED));
  throw refusalIn((await response.json().catch(() => ({}))) as Failure, response.status);
}

/** GraphQL answers with `errors`, the other routes with `error`. */
interface Failure {
  errors?: { message: string; extensions?: RefusalDetails }[];
  error?: RefusalDetails & { message: string };
}

function refusalIn({ errors, error }: Failure, status: number): Refusal {
  const [first] = errors ?? [];
  if (first?.extensions?.code === 'REVISION_CONFLICT') {
    const why = t(
      'Someone recorded something else meanwhile. Review it again.',
      'Alguien registró otra cosa mientras tanto. Revíselo de nuevo.',
    );
    return new Refusal(why, { code: 'REVISION_CONFLICT' });
  }
  const message = first?.message ?? error?.message;
  const unexplained = t(`The server answered with error ${status}.`, `El servidor respondió con el error ${status}.`);
  return new Refusal(message ?? unexplained, first?.extensions ?? error ?? {});
}
