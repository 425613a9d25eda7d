import type { TermInput } from '#schema';
import { type ReactNode, useContext } from 'react';
import { to } from '../../shell/address';
import { t } from '../../text/language';
import { number, readNumber, sum } from '../../text/numbers';
import { Badge } from '../../ui/layout';
import { Table } from '../../ui/Table';
import { type Field, type FieldOptions, type Place, readFields } from '../field';
import { FieldView, ProblemsContext } from '../FieldViews';
import { choice } from './choices';
import { RemoveButton } from './RemoveButton';
import { series } from './series';
import { factor, text } from './typed';

type Kind = 'series' | 'terms' | 'blend' | 'fixed';
type TermState = { name: string; weight: string; kind: Kind; series: string; parts: TermState[] };

/** As deep as the console's queries read a formula back. */
const DEEPEST = 5;
const NEW_TERM: TermState = { name: '', weight: '', kind: 'series', series: '', parts: [] };

const kindNames = (): Record<Kind, string> => ({
  series: t('Index', 'Índice'),
  terms: t('Sub-formula', 'Subfórmula'),
  blend: t('Blend of levels', 'Mezcla de niveles'),
  fixed: t('Fixed part', 'Parte fija'),
});

const termFields = () => ({
  name: text(t('Component', 'Componente')),
  weight: factor(t('Weight', 'Ponderación'), { required: true }),
  series: series(t('Index', 'Índice'), { required: true }),
});

function stateOf(terms: readonly TermInput[]): TermState[] {
  return terms.map((term) => ({
    name: term.name ?? '',
    weight: number(term.weight, 2),
    kind: term.terms ? 'terms' : term.blend ? 'blend' : term.fixed ? 'fixed' : 'series',
    series: term.series ?? '',
    parts: stateOf([term.terms ?? term.blend ?? []].flat()),
  }));
}

function read(terms: TermState[], { form, input, reading }: Place): object[] {
  const fields = termFields();
  reading.places.set(input, form);
  return terms.map((term, index) => {
    const at = { form: `${form}[${index}]`, input: `${input}[${index}]`, reading };
    const own = readFields({ ...fields, series: term.kind === 'series' && fields.series }, term, at);
    if (term.kind === 'series') return own;
    if (term.kind === 'fixed') return { ...own, fixed: true };
    return {
      ...own,
      [term.kind]: read(term.parts, { form: `${at.form}.parts`, input: `${at.input}.${term.kind}`, reading }),
    };
  });
}

/** A tree of weighted terms, with the total of each level in sight. */
export function formula(label: string, options: FieldOptions = {}): Field<TermState[]> {
  return {
    label,
    layout: 'set',
    ...options,
    stateOf: (value) => stateOf((value as TermInput[] | null | undefined) ?? []),
    read: (state, at) => (state.length > 0 ? read(state, at) : undefined),
    show: (value) => <FormulaTable terms={value as TermInput[]} />,
    control: ({ state, onChange, path }) => (
      <div className="formula">
        <div className="formula-rows">
          {state.length > 0 && (
            <div className="term heads" aria-hidden="true">
              <span>{t('Component', 'Componente')}</span>
              <span>{t('Weight', 'Ponderación')}</span>
              <span>{t('Kind', 'Tipo')}</span>
              <span>{t('Index', 'Índice')}</span>
            </div>
          )}
          <Level terms={state} onChange={onChange} path={path} numbering={[]} />
        </div>
      </div>
    ),
  };
}

interface LevelProps {
  terms: TermState[];
  onChange(terms: TermState[]): void;
  path: string;
  numbering: number[];
  /** The name of the term that these make up. */
  parent?: string;
  isBlend?: boolean;
}

function Level({ terms, onChange, path, numbering, parent, isBlend }: LevelProps): ReactNode {
  const problem = useContext(ProblemsContext).get(path);
  const total = sum(terms.map(({ weight }) => readNumber(weight)));
  const { series: index, fixed } = kindNames();
  const kinds: Record<string, string> = isBlend
    ? { series: index }
    : numbering.length + 1 < DEEPEST
      ? kindNames()
      : { series: index, fixed };
  const fields = { ...termFields(), kind: choice(t('Kind', 'Tipo'), kinds, { initial: 'series' }) };
  return (
    <div className="level">
      {terms.map((term, place) => {
        const own = [...numbering, place + 1];
        const name = `${t('term', 'término')} ${own.join('.')}`;
        const change = (changes: Partial<TermState>): void => onChange(terms.with(place, { ...term, ...changes }));
        const cell = (key: keyof typeof fields): ReactNode => (
          <FieldView
            field={fields[key]}
            path={`${path}[${place}].${key}`}
            state={term[key]}
            onChange={(state) => change({ [key]: state })}
            cellName={`${fields[key].label}, ${name}`}
          />
        );
        return (
          <div key={place}>
            <div className="term">
              {cell('name')}
              {cell('weight')}
              {cell('kind')}
              {term.kind === 'series' ? cell('series') : <span />}
              <RemoveButton name={name} onClick={() => onChange(terms.toSpliced(place, 1))} />
            </div>
            {(term.kind === 'terms' || term.kind === 'blend') && (
              <Level
                terms={term.parts}
                onChange={(parts) => change({ parts })}
                path={`${path}[${place}].parts`}
                numbering={own}
                parent={term.name}
                isBlend={term.kind === 'blend'}
              />
            )}
          </div>
        );
      })}
      <div className="tools">
        <button type="button" className="link" onClick={() => onChange([...terms, NEW_TERM])}>
          {t('Add a term', 'Agregar término')}{' '}
          {numbering.length > 0 && `${t('to', 'a')} ${parent || numbering.join('.')}`}
        </button>
        {terms.length > 0 && (
          <Badge tone={total === '1' ? 'good' : 'bad'}>
            {t('Total', 'Suma')} {number(total, 2)}
            {total !== '1' && t(', must be 1', ', debe ser 1')}
          </Badge>
        )}
      </div>
      {problem && numbering.length > 0 && (
        <p className="problem" tabIndex={-1}>
          {problem}
        </p>
      )}
    </div>
  );
}

export function FormulaTable({ terms }: { terms: readonly TermInput[] }): ReactNode {
  const flatten = (level: TermState[], depth: number): (TermState & { depth: number })[] =>
    level.flatMap((term) => [{ ...term, depth }, ...flatten(term.parts, depth + 1)]);
  return (
    <Table
      label={t('Formula', 'Fórmula')}
      rows={flatten(stateOf(terms), 0)}
      rowClass={({ depth }) => depth === 0 && 'strong'}
      columns={[
        {
          head: t('Component', 'Componente'),
          cell: ({ name, depth }) => <span style={{ paddingLeft: `${depth * 1.25}rem` }}>{name || '·'}</span>,
        },
        { head: t('Weight', 'Ponderación'), kind: 'number', cell: ({ weight }) => weight },
        {
          head: t('Index', 'Índice'),
          kind: 'text',
          cell: (term) =>
            term.kind === 'series' ? (
              <a href={to(['indices', term.series])}>{term.series}</a>
            ) : (
              <span className="muted">{kindNames()[term.kind]}</span>
            ),
        },
      ]}
    />
  );
}
