import { ENTRY_KINDS } from '@redet/ledger';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { EVENT_NAMES } from '../../apps/cli/src/text/names';
import { redet } from '../support/cli';
import { ROOT, scratchFolder } from '../support/folders';
import { programIn } from '../support/program';

const example = (path: string) => join(ROOT, 'examples', path);
const examplesIn = (folder: string) => readdirSync(example(folder)).map((name) => example(`${folder}/${name}`));
const HISTORIES = ['indices', 'contracts', 'reference-values'].flatMap(examplesIn);

const LINES = `list
  watch-list
  portfolio
  portfolio --by budget-line
  forecast --inflation 2% --as-of 2025-12-31
  show municipal-works
  show national-under-way
  show la-pampa-fuel
  show buenos-aires-cleaning
  history national-works
  explain municipal-works certificates.2025-08.netPayable
  preview sofse-works 2025-06 --as-of 2025-08-01
  preview sofse-works 6/2025 --as-of 01/08/2025
  audit --all
  compare sofse-works --from-as-of 2025-08-01
  what-if sofse-works --set threshold=0.2
  indices list
  indices find gasoil
  indices show icc:mano-de-obra
  reference-values list
  reference-values awards
  reference-values check amoxicilina-500 99999
  token list
  user list
  verify
  show nada
  indices show nada
  token revoke nada
  import nada.yaml
  review nada --comment nada
  show
  shwo
  show nada --as-of ayer
  show nada --nada
  show nada nada
  preview nada ayer
  report nada`.split(/\n +/);

async function transcript(language: string, folder: string) {
  const { program, run } = await programIn(language);
  const data = ['--data', folder];
  const printed: Record<string, string> = { import: await run(['import', ...HISTORIES, '--actor', 'redet', ...data]) };
  for (const line of LINES) printed[line] = await run([...line.split(' '), ...data]);
  printed.value = await run(['reference-value', example('value-inputs/catering.yaml')]);
  for (const command of [program, ...program.commands.flatMap((one) => [one, ...one.commands])])
    printed[`${command.parent?.name()} ${command.name()} --help`] = command
      .configureOutput({ getOutHelpWidth: () => 999 })
      .helpInformation()
      .replace(/^( {2}\S.*? {2,}|U[a-z]+: .*)/gm, '');
  return printed;
}

/** Without what is typed or is a name: flags, commands, fields, codes, ids, paths, and whatever is quoted. */
const wordsIn = (text: string) =>
  text
    .replace(/`.*?`|".*?"|'.*?'|\S*[\w][-_:/=@.][\w<]\S*|--\S+|\w*\d\w*|(?:campo|decir) \S+/g, ' ')
    .match(/(?<!\p{L})\p{L}\p{Ll}{2,}(?!\p{L})/gu) ?? [];

const textsIn = (value: unknown): string[] =>
  typeof value === 'object'
    ? Object.entries(value ?? {}).flatMap(([key, part]) => (key === 'note' ? [] : textsIn(part)))
    : [String(value)];

/** Spanish in both outputs: words that the two languages share, and the names of regulations and series. */
const SHARED =
  `redet error base factor total final token tokens pesos plan series proxy roles fondo reparo anexo municipal
  arts reglamento razonabilidad provincia índice aditivo compuesto comparar transporte público pasajeros`.split(/\s+/);
/** What is typed after a flag, as its help lists it. */
const TYPED =
  `examples backups esdb zip pdf xls xlsx ods docx html csv json openid profile email sub warn info comma point
  dmy mdy icc wholesale annex uvi budget analyses quantities item name weight current ratio weighted increase reviewed
  explained open reconciliation`.split(/\s+/);

let english: Record<string, string>, spanish: Record<string, string>;
beforeAll(async () => {
  const folder = scratchFolder();
  spanish = await transcript('es', folder);
  english = await transcript('en', folder);
}, 180_000);

test('no English word is left in what the commands print in Spanish', () => {
  const data = [...HISTORIES, example('value-inputs/catering.yaml')].flatMap((file) =>
    textsIn(parse(readFileSync(file, 'utf8'))),
  );
  const allowed = new Set([...SHARED, ...wordsIn(data.join('\n'))].map((word) => word.toLowerCase()));
  const left = Object.entries(spanish).flatMap(([line, text]) => {
    const inEnglish = new Set(wordsIn(english[line] ?? ''));
    const isLeft = (word: string) =>
      inEnglish.has(word) && !allowed.has(word.toLowerCase()) && !(line.endsWith('--help') && TYPED.includes(word));
    const found = [...new Set(wordsIn(text).filter(isLeft))];
    return found.length > 0 ? `${line}: ${found.join(' ')}` : [];
  });
  expect(left).toEqual([]);
  expect(Object.keys(spanish).filter((line) => spanish[line]!.trim() === '')).toEqual([]);
});

test('no ISO date and no code is left either', () => {
  const left = Object.entries(spanish)
    .filter(([line]) => !line.endsWith('--help'))
    .flatMap(([line, text]) => {
      const found = text.match(/(?<![\w-])\d{4}-[01]\d(?!\d)|\b[A-Z]+_[A-Z]+\b|\[[A-Z]+\]|\b[A-Z]+ED\b/g);
      return found ? `${line}: ${[...new Set(found)].join(' ')}` : [];
    });
  expect(left).toEqual([]);
});

test('in Spanish, a date may be typed as it is printed', () => {
  expect(spanish['preview sofse-works 6/2025 --as-of 01/08/2025']).toBe(
    spanish['preview sofse-works 2025-06 --as-of 2025-08-01'],
  );
  expect(english['preview sofse-works 6/2025 --as-of 01/08/2025']).toContain('Give a date that exists');
});

test('the commands are the same in both languages', () => {
  expect(Object.keys(spanish)).toEqual(Object.keys(english));
});

test('amounts, factors and days are written as in Argentina', () => {
  expect(spanish['show municipal-works']).toMatch(/Monto del contrato +671\.283\.564,51/);
  expect(spanish['preview sofse-works 2025-06 --as-of 2025-08-01']).toMatch(
    /no es admisible[^]*solicitar +29\/08\/2025/,
  );
  expect(spanish['audit --all']).toContain('con el factor 1,267, y las reglas dan 1,2584');
});

test('every entry has a Spanish name', () => {
  expect(ENTRY_KINDS.map(({ event }) => event).filter((type) => !EVENT_NAMES[type])).toEqual([]);
});

test('the flag goes anywhere and wins over the variable, and JSON is always in English', async () => {
  const cwd = scratchFolder();
  const [flagged, overruled, json, unknown] = await Promise.all([
    redet(['--lang', 'es', 'list'], { cwd }),
    redet(['list', '--lang=en'], { cwd, env: { REDET_LANG: 'es_AR.UTF-8' } }),
    redet(['list', '--json', '--lang', 'es'], { cwd }),
    redet(['list'], { cwd, env: { REDET_LANG: 'fr' } }),
  ]);
  expect(flagged.stderr).toMatch(/^redet: No hay un libro [^[]*$/);
  expect(overruled.stderr).toMatch(/^redet: There is no ledger.*\[NO_LEDGER\]/);
  expect(overruled.stderr).toContain(json.json().error.message);
  expect(unknown.status).toBe(2);
});
