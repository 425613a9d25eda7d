import { casePath, CASES, likeExpected, readCase, REFUSED_CASES } from '../support/cases';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';

const data = ['--data', scratchFolder(), '--json'];

beforeAll(async () => {
  expect((await redet(['import', casePath('indices.json'), ...data])).status).toBe(0);
});

test.each(REFUSED_CASES)('%s is refused with %s', async (name, code) => {
  const file = casePath(`refused/${name}.history.json`);
  const { entries } = readCase(`refused/${name}.history.json`);
  const { status, json } = await redet(['import', file, ...data]);
  expect([status, json().error]).toMatchObject([
    1,
    { code, file, entry: expect.stringContaining(`entry ${entries.length} (`) },
  ]);
});

test('nothing of a refused file is appended', async () => {
  expect((await redet(['verify', ...data])).json().events).toBe(readCase('indices.json').entries.length);
});

test.each(CASES)('%s matches to the centavo on both dates', async (name) => {
  expect((await redet(['import', casePath(`${name}.history.json`), ...data])).status).toBe(0);
  for (const expected of readCase(`${name}.expected.json`)) {
    const shown = await redet(['show', name, '--as-of', expected.asOf, ...data]);
    expect(likeExpected(shown.json(), expected)).toEqual(expected);
  }
});
