import { plainText } from '@redet/core';
import { createHash } from 'node:crypto';
import { wordsOf } from '../cells/cell';
import { FAMILIES, type Family, familyIn, familyOfAnnexTable, familyOfCode, namesAnotherPublisher } from './families';
import type { Label } from './found';

export interface SeriesName {
  id: string;
  title?: string;
  publisher?: string;
  unit?: string;
  family?: Family;
  /** The file gave the id itself, so nothing is added to it. */
  given?: boolean;
  /** It is from the annex to Decreto 1295/02, which has one base. */
  annex?: boolean;
  /** The table does not name it, or does not name its index. */
  unnamed?: boolean;
}

/** What surrounds a table. */
export interface Surroundings {
  titles: readonly string[];
  sheet?: string;
  file: string;
  /** The sheet's number, in a workbook whose sheets are numbered like the annex's tables. */
  annexTable?: number;
  prefix?: string;
}

export const BANK_RATE = 'bna:tna-activa-30';
const LONGEST_SLUG = 60;
const GIVEN_ID = /^[a-z][a-z0-9-]*:[a-z0-9][a-z0-9._:/-]{0,90}$/i;
const SAYS_NOTHING =
  /^(|valor|value|indice|index|nivel|level|numero indice|precio|price|importe|monto|tasa|rate|(sueldo |salario )?basico)$/;

/** The annex's letters (art. 15 of the annex to Decreto 1295/02) that contracts know by name. */
const LETTERS: Record<string, [name: string, title: string]> = {
  'icc a': ['mano-de-obra', 'Mano de obra'],
  'icc p': ['gastos-generales', 'Gastos generales'],
  'ipib j': ['equipos-importados', 'Equipo, amortización de equipo (importado)'],
  'ipib k': ['inciso-k', 'Asfaltos, combustibles y lubricantes'],
};

export function slug(text: string): string {
  const whole = wordsOf(text).replaceAll(' ', '-');
  if (whole.length <= LONGEST_SLUG) return whole;
  // Two long names may differ only at their ends.
  return `${whole.slice(0, LONGEST_SLUG - 7).replace(/-$/, '')}-${createHash('sha256').update(whole).digest('hex').slice(0, 6)}`;
}

/** Names the series of one table. An id comes from the code if there is one, so it outlives a reworded description. */
export function namerFor(around: Surroundings): (label: Label) => SeriesName {
  const fileName = around.file.replace(/^.*[\\/]|\.\w+$/g, '');
  const nearby = [...around.titles, around.sheet ?? ''];
  const context = nearby.join(' ');
  const foreign = namesAnotherPublisher(`${context} ${fileName}`);
  const inTitles = nearby.map(familyIn).find(Boolean) ?? familyOfAnnexTable(around.annexTable);
  const prefix = around.prefix?.toLowerCase().replace(/:$/, '');

  return (label) => {
    const given = [label.code, label.description].find((text) => text !== undefined && GIVEN_ID.test(text));
    if (given) {
      const id = given.toLowerCase();
      const family = FAMILIES.find((one) => id.startsWith(`${one.prefix}:`));
      const title = label.description === given ? undefined : label.description;
      return { id, title, given: true, publisher: family && 'INDEC', unit: id === BANK_RATE ? '%' : undefined };
    }
    const own = familyIn(label.heading) ?? familyIn(/^\w*?[a-z]+/i.exec(label.description ?? '')?.[0]);
    const found =
      foreign || namesAnotherPublisher(label.heading ?? '')
        ? undefined
        : (own ?? inTitles ?? familyOfAnnexTable(label.annexTable));
    const special =
      prefix === undefined && !found
        ? (wageName(label, `${context} ${fileName}`) ?? rateName(label, `${context} ${fileName}`))
        : undefined;
    if (special) return special;
    const family =
      prefix === undefined
        ? (found ?? (foreign ? undefined : familyIn(fileName)))
        : FAMILIES.find((one) => one.prefix === prefix);
    if (family) return indecName(label, family, label.annexTable ?? around.annexTable);
    const likely = prefix === undefined && !foreign ? familyOfCode(label.code) : undefined;
    if (likely) return { ...indecName(label, likely, undefined), unnamed: true };

    const name = label.code ?? label.description ?? '';
    const unnamed = SAYS_NOTHING.test(wordsOf(name));
    const title = unnamed ? (around.titles.at(-1) ?? fileName) : label.description;
    const id =
      (prefix ? `${prefix}:` : '') +
      (slug(unnamed ? (title ?? '') : name) || 'serie') +
      (label.imported ? '-importado' : '');
    return { id, title, unnamed, unit: isRate(label.heading) ? '%' : undefined };
  };
}

function indecName(label: Label, family: Family, annexTable: number | undefined): SeriesName {
  const inAnnex = annexTable !== undefined;
  const { prefix, wholesale } = family;
  let { code } = label;
  let description = (label.description ?? '')
    .replace(/\(incluye.*|\(\d+\)/gi, '')
    .replace(new RegExp(`^(?:[ií]ndice[ _])?${prefix}(?:$|[ _:.,-]+)|[ _(]+${prefix}\\)?$`, 'i'), '')
    .trim();
  // INDEC's CSVs fuse the code into the label: `ng_nivel_general`, `2511_cubiertas_de_caucho`.
  const fused = /^(?:(\d{5} ?- ?\d{1,3})(?:$|[ _:-]+)|(ng|[a-eni](?=_)|\d{1,5})(?:$|[ _]+(?:- )?))(.*)/i.exec(
    description,
  );
  if (code === undefined && fused && (wholesale || fused[1]))
    [code, description] = [fused[1] ?? fused[2], fused[3] ?? ''];
  if (description.includes('_') || description === description.toLowerCase()) {
    description = description.replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());
  }

  const letter = (inAnnex ? /^(?:inciso )?([a-zñ])\)?$/i : /^(?:inciso )?([a-zñ])\)$/i)
    .exec(code ?? '')?.[1]
    ?.toLowerCase();
  const named = (name: string, title: string, annex: boolean): SeriesName => ({
    id: `${prefix}:${name}`,
    title: `${title} (${prefix.toUpperCase()})`,
    publisher: 'INDEC',
    family,
    annex,
  });
  const [suffix, remark] = label.imported ? ['-importado', ', importado'] : ['', ''];
  if (letter !== undefined) {
    const known = letter === 'j' && label.imported === false ? undefined : LETTERS[`${prefix} ${letter}`];
    if (known && (letter === 'j' || !label.imported)) return named(...known, true);
    return named(
      `inciso-${letter === 'ñ' ? 'nn' : letter}${suffix}`,
      (description || `Inciso ${letter})`) + remark,
      true,
    );
  }
  if (code !== undefined && slug(code) !== '') {
    return named(withLeadingZero(slug(code), description, family) + suffix, (description || code) + remark, inAnnex);
  }
  const name = wordsOf(description).replace(/^capitulo /, '');
  // The general level of one chapter's table is not that of the whole index.
  if (inAnnex && !wholesale && /^(nivel )?general$/.test(name))
    return named(`cuadro-${annexTable}-nivel-general`, `Nivel general del cuadro ${annexTable}`, true);
  if (SAYS_NOTHING.test(name) || /^(nivel )?general$/.test(name))
    return named(wholesale ? 'ng' : 'nivel-general', 'Nivel general', inAnnex);
  return named(slug(name) + suffix, description + remark, inAnnex);
}

/** Farm products are 011 to 0122. A spreadsheet drops the zero, which would make `011` crude oil's `11`. */
function withLeadingZero(code: string, description: string, { wholesale }: Family): string {
  const farm = /agric|cereal|hortaliz|fruta|ganad/.test(plainText(description));
  return wholesale && farm && /^1[12]\d?$/.test(code) ? `0${code}` : code;
}

function wageName({ agreement, code, description, heading }: Label, context: string): SeriesName | undefined {
  const pattern = /(?:\bc\.?c\.?t|convenio)\D{0,40}?(\d{1,4})[/_ -](?:19|20)?(\d\d)(?!\d)/i;
  const own = [code, description].filter(Boolean).join(' ');
  const match =
    pattern.exec(`cct ${agreement ?? ''}`) ??
    pattern.exec(own) ??
    pattern.exec(`${heading ?? ''} ${context}`.replaceAll('_', ' '));
  if (!match) return undefined;
  const category = own.replace(pattern, '').trim();
  const name = SAYS_NOTHING.test(wordsOf(category)) ? '' : `:${slug(category)}`;
  const title = `${name ? category : 'Salario básico'} (CCT ${match[1]}/${match[2]})`;
  return { id: `cct:${match[1]}-${match[2]}${name}`, title, unit: '$' };
}

function isRate(text: string | undefined): boolean {
  return /\b(tasa|tna|t n a|tea|tem|rate)\b/.test(wordsOf(text));
}

function rateName({ description = '', heading = '' }: Label, context: string): SeriesName | undefined {
  const own = wordsOf(description === heading ? heading : `${description} ${heading}`);
  const all = `${own} ${wordsOf(context)}`;
  if (!/\b(bna|banco (de la )?nacion)\b/.test(all) || !isRate(all)) return undefined;
  const another = /\b(tea|tem|t e a|t e m|efectiva|pasiva|mensual|cft|(?!30 )\d+ dias)\b/.test(own);
  const contractual = /\bactiva\b/.test(all) && !another;
  const name = { publisher: 'Banco de la Nación Argentina', unit: '%' };
  if (contractual) return { ...name, id: BANK_RATE, title: 'Tasa nominal anual activa a 30 días' };
  return { ...name, id: `bna:${slug(own.replace(/\bbna\b/, '')) || 'tasa'}`, title: description || undefined };
}

/** La Pampa's transport indices follow a driver's basic wage, under the bare id of its agreement. */
export function giveDriverTheBareId(names: readonly SeriesName[]): void {
  for (const bare of ['cct:460-73', 'cct:610-10']) {
    const drivers = names.filter(({ id }) => id.startsWith(`${bare}:`) && /:(conductor|chofer)/.test(id));
    // The extras of one category have its id and more: `conductor`, `conductor-viaticos`.
    const [basic] = drivers.toSorted((a, b) => a.id.length - b.id.length);
    const alone = basic && drivers.every(({ id }) => `${id}-`.startsWith(`${basic.id}-`));
    if (alone && !names.some(({ id }) => id === bare))
      for (const one of drivers.filter(({ id }) => id === basic.id)) one.id = bare;
  }
}
