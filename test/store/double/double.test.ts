import { jsonEvent } from '@eventstore/db-client';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { closedAtEnd } from '../../support/folders';
import { administrator, doubleSite } from '../stores';

test('the double records nothing of an append whose connection is cut half-way, as when its client is killed', async () => {
  const site = await doubleSite();
  const { double } = site;
  const cutter = createServer((client) => {
    const server = connect(double.port, '127.0.0.1');
    let passed = 0;
    client.on('data', (chunk) => ((passed += chunk.length) < 200_000 ? server.write(chunk) : server.end()));
    for (const socket of [client, server]) socket.on('error', () => undefined);
    server.pipe(client);
  }).listen(0, '127.0.0.1');
  await once(cutter, 'listening');
  closedAtEnd(async () => cutter.close());
  const address = `esdb://127.0.0.1:${(cutter.address() as AddressInfo).port}?tls=false`;
  const { client, options } = administrator({ ...site, database: { address, prefix: '' } });

  const events = Array.from({ length: 100 }, () => jsonEvent({ type: 'Tested', data: { text: 'x'.repeat(10_000) } }));
  await expect(client.appendToStream('cut', events, options)).rejects.toThrow();
  // By the time of another call, the double has dealt with that one.
  await administrator(site).client.getStreamMetadata('cut');
  expect(double.database.visible('cut')?.length).toBeUndefined();
});
