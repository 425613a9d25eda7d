import type { IndexPeriod, IndexSeries } from '@redet/indices';
import type { IndexImport, IndexUpdate, SeriesMatch } from '@redet/ledger';
import { day, figure, said, t } from '../language';
import { counted, grouped, print, printRemarks, table } from '../output';

const SERIES_SHOWN = 25;

export function printIndexImport(result: IndexImport, confirmed: boolean, most = Infinity): void {
  const { file, dryRun, newCount, revisedCount, definitiveCount, unchangedCount, jumps } = result;
  printRemarks('warning', result.warnings, file);
  printRemarks(confirmed ? t('confirmed', 'confirmado') : t('jump', 'salto'), jumps, file);
  const inSeries = t(`in ${counted(result.seriesCount, 'series')}`, `en ${counted(result.seriesCount, 'series')}`);
  if (newCount + revisedCount + definitiveCount === 0) {
    return print(
      t(
        `${file}: nothing new; the ledger already has its ${counted(unchangedCount, 'value')} ${inSeries}.`,
        `${file}: nada nuevo; el libro ya tiene ${counted(unchangedCount, 'value')} ${inSeries}.`,
      ),
    );
  }
  const counts = [
    t(`${newCount} new`, `${newCount} nuevos`),
    t(`${revisedCount} revised`, `${revisedCount} revisados`),
    definitiveCount > 0 &&
      t(`${definitiveCount} no longer provisional`, `${definitiveCount} que dejan de ser provisorios`),
    t(`${unchangedCount} unchanged`, `${unchangedCount} sin cambios`),
  ];
  const changed = result.series.filter((one) => one.newCount + one.revisedCount > 0);
  const shown = changed.slice(0, dryRun ? most : SERIES_SHOWN);
  const used =
    result.contracts.length > 0
      ? t(
          `Used by ${result.contracts.join(', ')}. Approved figures stand; \`redet audit\` shows what would differ.`,
          `Los usan: ${result.contracts.join(', ')}. Las cifras aprobadas no cambian; \`redet audit\` muestra en qué diferirían.`,
        )
      : t('No contract used a revised value.', 'Ningún contrato usó un valor revisado.');
  print(
    t(
      `${file}: ${dryRun ? 'would record' : 'recorded'} values ${inSeries}: ${counts.filter(Boolean).join(', ')}.`,
      `${file}: valores ${dryRun ? 'por registrar' : 'registrados'} ${inSeries}: ${counts.filter(Boolean).join(', ')}.`,
    ),
    table(t('Series', 'Serie'), shown, [
      [t('id', 'código'), ({ id }) => id],
      [t('from', 'desde'), ({ firstPeriod }) => day(firstPeriod)],
      [t('to', 'hasta'), ({ lastPeriod }) => day(lastPeriod)],
      [t('new', 'nuevos'), (one) => one.newCount, 'right'],
      [t('revised', 'revisados'), (one) => one.revisedCount || undefined, 'right'],
      [t('title', 'título'), ({ title }) => title],
    ]),
    shown.length < changed.length
      ? t(
          `  and ${changed.length - shown.length} more: see ${dryRun ? '--json' : '`redet indices list`'}.`,
          `  y ${changed.length - shown.length} más: ver ${dryRun ? '--json' : '`redet indices list`'}.`,
        )
      : undefined,
    table(t('Revised', 'Revisados'), result.revisions, [
      [t('series', 'serie'), ({ series }) => series],
      [t('period', 'período'), ({ period }) => day(period)],
      [
        t('old → new', 'anterior → nuevo'),
        (one) =>
          `${figure(one.old) || t('withheld', 'confidencial')} → ${figure(one.new) || t('withheld', 'confidencial')}`,
      ],
      [t('used by', 'lo usan'), ({ contracts }) => contracts.join(', ')],
    ]),
    revisedCount > 0 ? used : undefined,
    jumps.length > 0 && !confirmed
      ? t(
          'The import would stop at the jumps above. Give --base or --decimal if the file was misread, or --confirm if it is right.',
          'La importación se detendría en los saltos de arriba. Indique --base o --decimal si el archivo se leyó mal, o --confirm si está bien.',
        )
      : undefined,
  );
}

export function printIndexUpdate({ sources }: IndexUpdate, confirmed: boolean, briefly?: 'briefly'): void {
  for (const { source, address, publishedOn, result, failure } of sources) {
    if (failure) printRemarks(t(`${source.toLowerCase()} failed`, `falló ${source.toLowerCase()}`), [failure], address);
    if (!result) continue;
    if (briefly)
      print(
        t(
          `${result.file}: recorded ${result.newCount} new and ${result.revisedCount} revised values.`,
          `${result.file}: valores registrados: ${result.newCount} nuevos y ${result.revisedCount} revisados.`,
        ),
      );
    else {
      print(
        t(
          `${source.toLowerCase()}: ${address}, as published on ${publishedOn}`,
          `${source.toLowerCase()}: ${address}, según lo publicado el ${day(publishedOn)}`,
        ),
      );
      printIndexImport(result, confirmed, SERIES_SHOWN);
    }
  }
}

export function matchesText(all: readonly SeriesMatch[]): string {
  const loaded = (title: string, similar: boolean): string | undefined =>
    table(
      title,
      all.filter((one) => one.loaded && Boolean(one.similar) === similar),
      [
        [t('id', 'código'), ({ series }) => series],
        ['base', ({ basePeriod }) => day(basePeriod)],
        [t('last', 'último'), ({ lastPeriod }) => day(lastPeriod)],
        [t('it is', 'es'), ({ similar }) => similar && said(similar)],
        [t('title', 'título'), ({ title }) => title],
      ],
    );
  const files = new Set(all.flatMap(({ file }) => (file ? said(file) : [])));
  const missing = [...files].map((name) =>
    table(
      t(`Not loaded. Look in ${name}`, `Sin cargar. Búsquelas en ${name}`),
      all.filter(({ file }) => (file && said(file)) === name),
      [
        [t('id', 'código'), ({ series }) => series],
        [t('title', 'título'), ({ title }) => title],
      ],
    ),
  );
  return [
    loaded(t('Loaded', 'Cargadas'), false),
    ...missing,
    loaded(t('The nearest that are loaded', 'Las más parecidas entre las cargadas'), true),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function seriesTable(all: readonly IndexSeries[]): string | undefined {
  return table('', all, [
    [t('id', 'código'), ({ id }) => id],
    [t('from', 'desde'), ({ firstPeriod }) => day(firstPeriod)],
    [t('to', 'hasta'), ({ lastPeriod }) => day(lastPeriod)],
    [t('last value', 'último valor'), ({ lastValue }) => grouped(lastValue) || t('withheld', 'confidencial'), 'right'],
    ['base', ({ basePeriod }) => day(basePeriod)],
    [t('title', 'título'), ({ title }) => title],
  ]);
}

export function valuesTable(values: readonly IndexPeriod[]): string | undefined {
  const earlier = ({ publications, value }: IndexPeriod): string =>
    publications
      .filter((one) => one.value !== value)
      .map((one) =>
        t(
          `${grouped(one.value) || 'withheld'} on ${one.publishedOn}`,
          `${grouped(one.value) || 'confidencial'} el ${day(one.publishedOn)}`,
        ),
      )
      .join('; ');
  return table('', values, [
    [t('period', 'período'), ({ period }) => day(period)],
    [t('value', 'valor'), ({ value }) => grouped(value) || t('withheld', 'confidencial'), 'right'],
    ['', ({ provisional }) => (provisional ? t('provisional', 'provisorio') : '')],
    [
      t('published', 'publicado'),
      ({ publishedOn, assumed }) =>
        assumed ? t(`${publishedOn} (assumed earlier)`, `${day(publishedOn)} (se supone anterior)`) : day(publishedOn),
    ],
    [t('before', 'antes'), earlier],
  ]);
}
