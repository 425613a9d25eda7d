import { attempt, type Refusal } from '@redet/core';
import { describeLocation, openStore, parseAddress, withoutPasswords } from '@redet/event-store';

// Nothing here opens a connection.

test('an address has safe defaults', () => {
  expect(parseAddress('esdb://db.example')).toEqual({
    hosts: [{ address: 'db.example', port: 2113 }],
    discover: false,
    ledger: 'main',
    tls: true,
    timeoutMs: 10_000,
    shown: 'esdb://db.example:2113?ledger=main',
  });
});

test('an address is taken apart, and shown without its user or password', () => {
  const store =
    'esdb://redet:a%40b:c@one.example:1,[::1]:2/?TLS=false&ledger=works_2&defaultDeadline=500&tlsCAFile=/a%20b/ca.crt';
  expect(parseAddress(store)).toMatchObject({
    hosts: [
      { address: 'one.example', port: 1 },
      { address: '[::1]', port: 2 },
    ],
    credentials: { username: 'redet', password: 'a@b:c' },
    tls: false,
    tlsCAFile: '/a b/ca.crt',
    timeoutMs: 500,
  });
  expect(describeLocation({ data: 'folder', store })).toBe('esdb://one.example:1,[::1]:2?ledger=works_2');
  expect(describeLocation({ data: 'folder' })).toBe('folder');
});

test.each([
  ['postgres://u:SECRET@db.example', 'Write it as'],
  ['u:SECRET@db.example', 'Write it as'],
  ['esdb://u:SECRET', 'Write it as'],
  ['esdb://u:SECRET@', 'Write it as'],
  ['esdb://u:a@SECRET@db.example', 'percent-encode'],
  ['esdb://u:1/SECRET@db.example', 'percent-encode'],
  ['esdb://u:1?SECRET@db.example', 'percent-encode'],
  ['esdb://u:SECRET%@db.example', 'percent-encode'],
  ['esdb://u:SECRET@db.example:70000', 'Write it as'],
  ['esdb://u:SECRET@db.example,', 'Write it as'],
  ['esdb+discover://u:SECRET@a.example,b.example', 'takes one host'],
  ['esdb://db.example?password=SECRET', 'Its options are'],
  ['esdb://u:SECRET@db.example?tlsVerifyCert=false', 'Its options are'],
  ['esdb://u:SECRET@db.example?tls=true&tls=false', 'each once'],
  ['esdb://u:SECRET@db.example?tls=no', 'tls takes true or false'],
  ['esdb://u:SECRET@db.example?ledger=a.b', 'ledger takes'],
  ['esdb://u:SECRET@db.example?defaultDeadline=0', 'defaultDeadline takes'],
])('%s is refused, and not quoted', (address, why) => {
  const { code, words } = attempt(() => parseAddress(address)) as Refusal;
  expect(code).toBe('INVALID_STORE');
  expect(words.en).toContain(why);
  expect(words.en + words.es).not.toContain('SECRET');
});

test('an address given as the folder is refused, and not quoted', async () => {
  const refused = await openStore({ data: 'esdb://u:SECRET@db.example', mustExist: true }).catch((error) => error);
  expect(refused.code).toBe('INVALID_STORE');
  expect(refused.message).not.toContain('SECRET');
});

test('a password is blanked in a message that quotes an address', () => {
  expect(withoutPasswords("unknown option '--stor=esdb://u:a@b c@db.example'")).toBe(
    "unknown option '--stor=esdb://…@db.example'",
  );
});
