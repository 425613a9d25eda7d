import {
  type ApprovedRedetermination,
  type Contract,
  type Definitive,
  derivedWeights,
  levelFigure,
  underRulesOf,
} from '@redet/contracts';
import { compareText, type Decimal, type Figure, ONE, type Words, words, ZERO } from '@redet/core';
import { readingFigure, usualDayOf } from '@redet/indices';
import { changeOf, type Term, weightOf } from '@redet/regimes';
import { type Table, table, type Value, yesOrNo } from '../document';
import { said } from '../notation';
import { publicationsBehind } from '../working';
import { seriesCell, seriesTitle } from './series-names';

/** The levels that an approval used, even if its act then stated another factor. */
export function levelsOfStep(contract: Contract, { approval: { figures } }: ApprovedRedetermination): Figure[] {
  const rates = figures.rates ? [figures.rates.old, figures.rates.new] : [];
  return [
    ...figures.levels.flatMap((pair) => [levelFigure(contract, pair.old), levelFigure(contract, pair.new)]),
    ...rates.map((rate) => readingFigure(rate)),
  ];
}

export function levelsOfDefinitive(contract: Contract, { figures }: Definitive): Figure[] {
  return figures.levels.flatMap(({ base, steps }) => [base, ...steps].map((level) => levelFigure(contract, level)));
}

/** A row for each publication behind some figures. In a workbook, these are the cells to change. */
export function indicesTable(contract: Contract, figures: readonly Figure[]): Table {
  const publications = publicationsBehind(figures).sort(
    ({ origin: a }, { origin: b }) =>
      compareText(a.series, b.series) || compareText(a.period, b.period) || compareText(a.publishedOn, b.publishedOn),
  );
  return table(
    {
      key: 'indices',
      role: 'inputs',
      title: words('Index publications used', 'Publicaciones de índices utilizadas'),
      sheet: words('Indices', 'Índices'),
      note: words(
        'A period that was revised appears once for each publication that was used.',
        'Un período revisado figura una vez por cada publicación que se utilizó.',
      ),
    },
    publications,
    [
      ['series', ['Series', 'Serie'], 'text', ({ origin }) => seriesCell(contract, origin.series)],
      ['period', ['Period', 'Período'], 'date', ({ origin }) => origin.period],
      ['publishedOn', ['Published on', 'Publicado el'], 'date', ({ origin }) => origin.publishedOn],
      ['provisional', ['Provisional', 'Provisorio'], 'text', ({ origin }) => yesOrNo(origin.provisional)],
      [
        'assumed',
        ['Assumed to be out on', 'Se supone publicado el'],
        'date',
        ({ origin }) => (origin.assumed ? usualDayOf(origin.period) : undefined),
      ],
      [
        'revision',
        ['Revision in the ledger', 'Asiento en el libro'],
        'integer',
        ({ origin }) => origin.revision,
        { offPage: true },
      ],
      ['value', ['Value', 'Valor'], 'number', ({ figure }) => figure],
      ['title', ['Title', 'Nombre'], 'text', ({ origin }) => seriesTitle(contract, origin.series), { offPage: true }],
    ],
  );
}

/** One term of the formula in one redetermination. */
export interface Component {
  request: string;
  /** Its place in the tree, such as `1.2`. */
  place: string;
  name?: string;
  series: Value;
  /** Its name, or else its series' title. */
  title: string;
  weight: Figure;
  old?: Figure;
  new?: Figure;
  ratio?: Figure;
  /** What a top-level term adds to the weighted change. */
  contribution?: Figure;
}

export function componentsOf(
  anyRules: Contract,
  { request, month, approval: { figures } }: ApprovedRedetermination,
): Component[] {
  const contract = underRulesOf(anyRules, month);
  if (figures.levels.length === 0) return [];
  const pairs = new Map(figures.levels.map((pair) => [pair.series, pair]));
  const levels = (series: string): { old: Figure; new: Figure } => {
    const pair = pairs.get(series);
    if (!pair) throw new TypeError(`No levels were gathered for ${series}.`);
    return { old: levelFigure(contract, pair.old), new: levelFigure(contract, pair.new) };
  };
  type Weighted = Omit<Term, 'weight'> & { weight: Figure | string };
  const rowsOf = (terms: readonly Weighted[], within = ''): Component[] =>
    terms.flatMap((term, index) => {
      const { name, series } = term;
      const place = `${within}${index + 1}`;
      const weight = typeof term.weight === 'string' ? weightOf({ ...term, weight: term.weight }, place) : term.weight;
      const change = changeOf(term, place, levels, contract.settings);
      const title = name ?? (series === undefined ? place : seriesTitle(contract, series));
      const ratio = change === ONE ? undefined : change;
      const contribution = within === '' ? ratio?.minus('1').times(weight) : undefined;
      return [
        {
          request,
          place,
          name,
          title,
          series: seriesCell(contract, series),
          weight,
          ratio,
          contribution,
          ...(series && levels(series)),
        },
        ...rowsOf(term.terms ?? term.blend ?? [], `${place}.`),
      ];
    });
  return rowsOf(contract.formula ?? derivedWeights(contract));
}

export function formulaTable(components: readonly Component[], ofSeveral = false): Table {
  // On a page, levels go under their period where they all have the same one.
  const dated = (which: 'old' | 'new', otherwise: Words): { group: Words; short: Words } => {
    const levels = ofSeveral ? [] : publicationsBehind(components.flatMap((one) => one[which] ?? []));
    const [period, ...others] = new Set(levels.map(({ origin }) => origin.period));
    return {
      group: words('Level', 'Nivel'),
      short: period && others.length === 0 ? said((n) => n.date(period)) : otherwise,
    };
  };
  return table(
    {
      key: 'formula',
      title: words('Change of each cost', 'Variación de cada componente del costo'),
      sheet: words('Formula', 'Fórmula'),
      note: words(
        'Levels as the formula takes them. A contribution is the weight times the ratio less 1.',
        'Niveles tal como los toma la fórmula. El aporte es la ponderación por el cociente menos 1.',
      ),
      workbookOnly: ofSeveral,
    },
    components,
    [
      ['request', ['Request', 'Solicitud'], 'text', (one) => (ofSeveral ? one.request : undefined)],
      ['place', ['No.', 'N.º'], 'text', (one) => one.place],
      ['name', ['Component', 'Componente'], 'text', (one) => one.name],
      ['series', ['Series', 'Serie'], 'text', (one) => one.series],
      ['weight', ['Weight', 'Ponderación'], 'factor', (one) => one.weight],
      ['old', ['Old level', 'Nivel anterior'], 'number', (one) => one.old, dated('old', words('Old', 'Anterior'))],
      ['new', ['New level', 'Nivel nuevo'], 'number', (one) => one.new, dated('new', words('New', 'Nuevo'))],
      ['ratio', ['Ratio', 'Cociente'], 'factor', (one) => one.ratio],
      [
        'contribution',
        ['Contribution', 'Aporte'],
        'percent',
        (one) => one.contribution,
        { total: ofSeveral ? undefined : true },
      ],
    ],
  );
}

/** The top-level terms that moved the factor most, largest first. */
export function mainCauses(components: readonly Component[]): Component[] {
  const size = ({ contribution = ZERO }: Component): Decimal => contribution.value.abs();
  return components
    .filter((one) => !size(one).isZero())
    .sort((a, b) => size(b).comparedTo(size(a)))
    .slice(0, 3);
}
