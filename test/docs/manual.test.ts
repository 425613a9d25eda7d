import { ENTRY_KINDS } from '@redet/ledger';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { newServer } from '../support/api';
import { redet } from '../support/cli';
import { ROOT, scratchFolder } from '../support/folders';
import { programIn } from '../support/program';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const filesIn = (folder: string, ending: string) =>
  (readdirSync(join(ROOT, folder), { recursive: true }) as string[])
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const PAGES = ['README.md', 'README.es.md', 'ARCHITECTURE.md', ...filesIn('docs', '.md')];
const blocks = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map((match) => match[1]!);

test('the API page’s examples give the answers that it shows', async () => {
  const server = await newServer();
  for (const file of [...filesIn('examples/indices', '.json'), ...filesIn('examples/contracts', '.json')])
    await server.ledger.load(JSON.parse(read(file)));
  const [queries, answers] = [blocks('docs/api.md', 'graphql'), blocks('docs/api.md', 'json')];
  expect([queries.length, answers.length]).toEqual([4, 4]);
  for (const [index, query] of queries.entries())
    expect(await server.post(query)).toMatchObject(JSON.parse(answers[index]!));
});

test('the first contract goes as its page says', async () => {
  const cwd = scratchFolder();
  expect((await redet(['examples'], { cwd })).status).toBe(0);
  const steps = blocks('docs/first-contract.md', 'console').flatMap((block) => block.split('$ redet ').slice(1));
  expect(steps).toHaveLength(7);
  for (const step of steps) {
    const [command, ...excerpts] = step.trimEnd().split('\n');
    const { status, stdout } = await redet(command!.split(' '), { cwd });
    expect([command, status]).toEqual([command, 0]);
    for (const line of excerpts) expect(stdout).toContain(line);
  }
});

test('the commands that the pages run on the demo’s ledger are not refused', async () => {
  const [folder, { run }] = [scratchFolder(), await programIn('en')];
  const histories = ['indices', 'contracts', 'reference-values'].flatMap((name) => filesIn(`examples/${name}`, ''));
  await run(['import', ...histories.map((file) => join(ROOT, file)), '--data', folder]);
  const commands = PAGES.flatMap((page) => [...read(page).matchAll(/^(?:\$ )?redet (.*) --data \.redet-demo/gm)]);
  expect(commands.length).toBeGreaterThan(15);
  for (const [, command] of commands) {
    const args = command!
      .match(/"[^"]*"|\S+/g)!
      .map((word, at, all) => (all[at - 1] === '--out' ? join(folder, word) : word));
    expect([command, await run([...args, '--data', folder])]).toEqual([
      command,
      expect.not.stringMatching(/^(redet|error): /m),
    ]);
  }
}, 180_000);

test('the Spanish README’s commands all use one ledger', () => {
  const commands = read('README.es.md').match(/redet (?!template)[a-z]+ [^`\n]*--.*/g)!;
  expect(commands.filter((command) => !command.includes('--data mi-libro'))).toEqual([]);
});

test('every link between pages leads to a file, and to a heading where it names one', () => {
  const anchors = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchors(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test('every entry is in the manual', () => {
  const manual = PAGES.map(read).join('\n');
  expect(ENTRY_KINDS.map(({ name }) => name).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
