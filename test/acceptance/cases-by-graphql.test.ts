import { newServer } from '../support/api';
import { CASES, likeExpected, readCase, REFUSED_CASES } from '../support/cases';

const STATEMENT = `query ($contract: String!, $asOf: Date) {
  statement(contract: $contract, asOf: $asOf) {
    asOf baseMonth baseAmount contractAmount fineBase guaranteeRequired definitiveBalance
    redeterminations { request month appliesFrom factor multiplier remainingBase increase }
    certificates { month baseAmount adjustedAmount definitiveAmount }
  }
}`;

let server: Awaited<ReturnType<typeof newServer>>;

beforeAll(async () => {
  server = await newServer();
  expect(await server.send(readCase('indices.json'))).toBeUndefined();
});

test.each(CASES)('%s matches to the centavo on both dates', async (contract) => {
  expect(await server.send(readCase(`${contract}.history.json`))).toBeUndefined();
  for (const expected of readCase(`${contract}.expected.json`)) {
    const { statement } = await server.query(STATEMENT, { contract, asOf: expected.asOf });
    expect(likeExpected(statement, expected)).toEqual(expected);
  }
});

test.each(REFUSED_CASES)('the last entry of %s is refused with %s', async (contract, code) => {
  const { entries } = readCase(`refused/${contract}.history.json`);
  expect(await server.send({ contract, entries })).toMatchObject({ index: entries.length - 1, extensions: { code } });
});
