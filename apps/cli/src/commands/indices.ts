import type { ColumnChoice } from '@redet/core';
import { FindSeries, ImportIndices, type IndexImportOptions, ListIndexValues, ListSeries } from '@redet/ledger';
import { type Command, InvalidArgumentError } from 'commander';
import { columnOption } from '../column-option';
import { asking, dayFlag, monthFlag, periodFlag, type QueryFlags, readingFiles, searchFor } from '../flags';
import { day, t } from '../language';
import { callerOf, withExistingLedger, withLedger, type WriteFlags, writingToLedger } from '../ledger-options';
import { EXIT, facts, print, printJson } from '../output';
import { withProgress } from '../progress';
import { matchesText, printIndexImport, seriesTable, valuesTable } from '../text/indices';
import { addUpdateCommand } from './update-indices';

export function addIndexCommands(program: Command): void {
  const indices = program
    .command('indices')
    .description(t('load, search and show index series', 'carga, busca y muestra series de índices'));

  readingFiles(writingToLedger(indices.command('import')))
    .description(
      t(
        'record what a publisher’s file has that is new or revised',
        'registra los valores nuevos o revisados de un archivo de índices',
      ),
    )
    .argument(
      '<file>',
      t(
        'an .xls, .xlsx, .ods, CSV or TSV, or INDEC’s annex as a PDF or as text copied from it',
        'un .xls, .xlsx, .ods, CSV o TSV, o el anexo del INDEC en PDF o como texto copiado',
      ),
    )
    .requiredOption(
      '--published-on <date>',
      t('the day on which the file came out', 'el día en que se publicó el archivo'),
      dayFlag,
    )
    .option(
      '--dry-run',
      t('report what would be recorded, and record nothing', 'informa qué se registraría, sin registrar nada'),
    )
    .option(
      '--confirm',
      t(
        'record values that look like another base or a misread separator',
        'registra los valores que parecen de otra base o con el separador mal leído',
      ),
    )
    .option('--series <id>', t('the id for the file’s one series', 'el código para la única serie del archivo'), idFlag)
    .option(
      '--prefix <name>',
      t(
        'what the ids start with, such as icc, if the file does not name its index',
        'cómo empiezan los códigos, como icc, si el archivo no nombra su índice',
      ),
      idFlag,
    )
    .option(
      '--base <month>',
      t('the month that equals 100, if the file does not show it', 'el mes que vale 100, si el archivo no lo dice'),
      monthFlag,
    )
    .option(
      '--publisher <name>',
      t('who publishes the file, if it does not say', 'quién publica el archivo, si no lo dice'),
    )
    .option('--sheet <name>', t('load only this sheet', 'carga solo esta hoja'))
    .option(
      '--hidden',
      t('load hidden rows, columns and sheets too', 'carga también las filas, columnas y hojas ocultas'),
    )
    .addOption(
      columnOption(
        t(
          'the column that plays a role, as period=A, name=B or value=C+D; may be repeated',
          'la columna que cumple un papel, como period=A, name=B o value=C+D; puede repetirse',
        ),
      ),
    )
    .option(
      '--edition <month>',
      t('load only this edition, where a column gives several', 'carga solo esta edición, si una columna trae varias'),
      periodFlag,
    )
    .option(
      '--only <text>',
      t(
        'load only the series whose id or title has all these words',
        'carga solo las series cuyo código o título tiene todas estas palabras',
      ),
    )
    .option('--json', t('print JSON', 'muestra JSON'))
    .action(
      async (path: string, flags: WriteFlags & IndexImportOptions & { json?: boolean; column?: ColumnChoice[] }) => {
        const { readUserFile } = await import('../read-file');
        const bytes = readUserFile(path);
        const result = await withLedger(flags, (ledger) =>
          withProgress(path, 'series', (onProgress) =>
            ledger.send(
              new ImportIndices(bytes, path, callerOf(flags), { ...flags, columns: flags.column, onProgress }),
            ),
          ),
        );
        // A dry run ends as the real one would.
        if (result.jumps.length > 0 && !flags.confirm) process.exitCode = EXIT.failed;
        if (flags.json) printJson(result);
        else printIndexImport(result, flags.confirm === true);
      },
    );

  addUpdateCommand(indices);

  asking(indices.command('find'))
    .description(
      t(
        'find a series by a tender’s words, whether or not it is loaded',
        'busca una serie por las palabras del pliego, esté cargada o no',
      ),
    )
    .argument(
      '<text...>',
      t('such as "inciso a) mano de obra", gasoil or 37510-1', 'como "inciso a) mano de obra", gasoil o 37510-1'),
    )
    .action(async (text: string[], flags: QueryFlags) => {
      const { asOf, knownAt } = flags;
      const search = text.join(' ');
      const { all } = await withExistingLedger(flags, (ledger) =>
        ledger.ask(new FindSeries({ search, asOf, knownAt })),
      );
      if (flags.json) return printJson(all);
      print(
        matchesText(all) ||
          t(
            `No series is known as "${search}". Try fewer words, or its code.`,
            `Ninguna serie se conoce como "${search}". Pruebe con menos palabras o con su código.`,
          ),
      );
    });

  asking(indices.command('list'))
    .description(t('list the series', 'lista las series'))
    .argument(
      '[text...]',
      t(
        'a code, or words in the id, title or publisher; accents and case aside',
        'un código, o palabras del código, el título o el organismo; sin importar tildes ni mayúsculas',
      ),
    )
    .action(async (text: string[], flags: QueryFlags) => {
      const search = searchFor(text);
      const { asOf, knownAt } = flags;
      const [all, others] = await withExistingLedger(flags, async (ledger) => {
        const listed = (await ledger.ask(new ListSeries({ search, asOf, knownAt }))).all;
        const seek = search && listed.length === 0 && !flags.json;
        return [listed, seek ? (await ledger.ask(new FindSeries({ search, asOf, knownAt }))).all : []] as const;
      });
      if (flags.json) return printJson(all);
      print(
        seriesTable(all) ??
          (search
            ? t(`No series has "${search}".`, `Ninguna serie tiene "${search}".`)
            : t(
                'There are no series. Load some with `redet indices import`.',
                'No hay series. Cárguelas con `redet indices import`.',
              )),
        matchesText(others),
      );
    });

  asking(indices.command('show'))
    .description(
      t('show a series’ values, with their revisions', 'muestra los valores de una serie, con sus revisiones'),
    )
    .argument('<series>', t('its id, such as icc:mano-de-obra', 'su código, como icc:mano-de-obra'))
    .option('--from <period>', t('none before this month or day', 'ninguno anterior a este mes o día'), periodFlag)
    .option('--to <period>', t('none after this month or day', 'ninguno posterior a este mes o día'), periodFlag)
    .action(async (id: string, flags: QueryFlags & { from?: string; to?: string }) => {
      const { asOf, knownAt, from, to } = flags;
      const [values, [series]] = await withExistingLedger(
        flags,
        async (ledger) =>
          [
            (await ledger.ask(new ListIndexValues({ series: id, from, to, asOf, knownAt }))).all,
            (await ledger.ask(new ListSeries({ ids: [id], asOf, knownAt }))).all,
          ] as const,
      );
      if (flags.json) return printJson({ id, ...series, values });
      const about = facts(id, [
        [t('Title', 'Título'), series?.title],
        [t('Publisher', 'Organismo'), series?.publisher],
        ['Base', day(series?.basePeriod)],
        [t('Unit', 'Unidad'), series?.unit],
      ]);
      print(
        about ?? id,
        valuesTable(values) ??
          t(
            'No value had been published for those periods by that day.',
            'A ese día no se había publicado ningún valor de esos períodos.',
          ),
      );
    });
}

function idFlag(text: string): string {
  if (/^[A-Za-z0-9][\w.:/-]{0,119}$/.test(text)) return text;
  throw new InvalidArgumentError(
    t(
      'Give unaccented letters, digits and . _ : / - with no spaces.',
      'Use letras sin tilde, dígitos y . _ : / - sin espacios.',
    ),
  );
}
