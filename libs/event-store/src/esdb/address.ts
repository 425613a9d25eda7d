import { Refusal, type Words, words } from '@redet/core';

// The client has a parser, but it prints the whole address, password and all, when it meets an unknown option.

export interface Endpoint {
  address: string;
  port: number;
}

/** `esdb://[user:password@]host[:port][,host[:port]…][?option=value&…]`, taken apart. */
export interface EsdbAddress {
  hosts: [Endpoint, ...Endpoint[]];
  /** With `esdb+discover://`, the one host is asked for the cluster's members. */
  discover: boolean;
  credentials?: { username: string; password: string };
  /** One database can hold several ledgers, each under its name. */
  ledger: string;
  tls: boolean;
  tlsCAFile?: string;
  /** How long one call may wait for an answer. */
  timeoutMs: number;
  /** For messages: the hosts and the ledger's name alone. */
  shown: string;
}

const FORM = /^(esdb|esdb\+discover):\/\/(?:([^:@/?]+):([^@/?]+)@)?([^@/?]+)\/?(?:\?([^@]*))?$/;
const HOST = /^([\w.-]+|\[[\da-f:]+\])(?::(\d{1,5}))?$/i;
const DEFAULT_PORT = 2113;

/** Each option, with the values that it takes. */
const OPTIONS: Readonly<Record<string, [RegExp, Words]>> = {
  ledger: [/^[a-z0-9_]{1,40}$/, words('up to 40 of a-z, 0-9 and _', 'hasta 40 caracteres entre a-z, 0-9 y _')],
  tls: [/^(true|false)$/, words('true or false', 'true o false')],
  tlsCAFile: [/./, words('a file’s path', 'la ruta de un archivo')],
  defaultDeadline: [/^[1-9]\d{0,6}$/, words('a number of milliseconds', 'una cantidad de milisegundos')],
};

/** A refusal here quotes no part of the address: if it is malformed, any part may be the password. */
export function parseAddress(text: string): EsdbAddress {
  const [, scheme, username, password, hostList, query = ''] = FORM.exec(text.trim()) ?? [];
  const [first, ...others] = hostList?.split(',').map(endpointOf) ?? [];
  if (!first) throw malformed();
  const discover = scheme === 'esdb+discover';
  if (discover && others.length > 0) {
    throw invalidStore(words('esdb+discover:// takes one host.', 'esdb+discover:// lleva un solo host.'));
  }
  const { ledger = 'main', tls, tlsCAFile, defaultDeadline = '10000' } = optionsOf(query);
  const hosts: EsdbAddress['hosts'] = [first, ...others];
  return {
    hosts,
    discover,
    credentials: username && password ? { username: decoded(username), password: decoded(password) } : undefined,
    ledger,
    tls: tls !== 'false',
    tlsCAFile,
    timeoutMs: Number(defaultDeadline),
    shown: `${scheme}://${hosts.map(({ address, port }) => `${address}:${port}`).join()}?ledger=${ledger}`,
  };
}

/** `text` with the user and password of any address in it blanked. */
export function withoutPasswords(text: string): string {
  return text.replace(/:\/\/.*@/g, '://…@');
}

export function invalidStore(why: Words): Refusal {
  return new Refusal(
    'INVALID_STORE',
    words(
      `The store’s address (--store or REDET_STORE) cannot be used. ${why.en}`,
      `La dirección del almacén (--store o REDET_STORE) no sirve. ${why.es}`,
    ),
  );
}

function endpointOf(host: string): Endpoint {
  const [, address, port = DEFAULT_PORT] = HOST.exec(host) ?? [];
  if (!address || Number(port) < 1 || Number(port) > 65_535) throw malformed();
  return { address, port: Number(port) };
}

function optionsOf(query: string): Partial<Record<string, string>> {
  const names = Object.keys(OPTIONS);
  const options: Partial<Record<string, string>> = {};
  for (const pair of query.split('&').filter(Boolean)) {
    const [key = '', ...rest] = pair.split('=');
    const [name, rule] = Object.entries(OPTIONS).find(([known]) => known.toLowerCase() === key.toLowerCase()) ?? [];
    if (!name || !rule || name in options) {
      const list = names.join(', ');
      throw invalidStore(words(`Its options are ${list}, each once.`, `Sus opciones son ${list}, una vez cada una.`));
    }
    const [[form, expected], value] = [rule, decoded(rest.join('='))];
    if (!form.test(value)) throw invalidStore(words(`${name} takes ${expected.en}.`, `${name} lleva ${expected.es}.`));
    options[name] = value;
  }
  return options;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed();
  }
}

function malformed(): Refusal {
  const form = 'esdb://[user:password@]host[:port][,host…][?option=value&…]';
  return invalidStore(
    words(
      `Write it as ${form}, and percent-encode any @, /, ? or % in the password.`,
      `Escríbala como ${form}, y codifique con % los @, /, ? o % de la contraseña.`,
    ),
  );
}
