import {
  type DecimalText,
  Field,
  type Figure,
  greatest,
  invalid,
  least,
  ONE,
  Optional,
  Shape,
  sum,
  words,
} from '@redet/core';
import { art, within } from '../regulation';
import type { Worksheet } from '../worksheet';
import { type Cost, ServiceChargedUnder, volumeDiscount, withOverheads, withProfit } from './charges';
import { byName, labourOf, StaffPost } from './staffing';
import { AgreedWage, loadedWage, WageCategory } from './wages';

export const SHEET_LINES = { minItems: 1, maxItems: 200 } as const;

@Shape(
  'A category of staff, with the source of its hourly cost. The first of the three that is given counts (art. 28).',
)
class ServiceCategory {
  @Field('text', 'Its name, as the staffing sheet has it.', { maxLength: 200, article: art(33) }) name!: string;
  @Optional(AgreedWage, 'The hourly wage of the collective agreement.', { article: art(29) }) agreement?: AgreedWage;
  @Optional('decimal', 'The hourly fee under the rule of the profession.', { above: '0', article: art(30) })
  professionalFee?: DecimalText;
  @Optional(['decimal'], 'The whole scale of hourly fees that the association suggests.', {
    ...SHEET_LINES,
    above: '0',
    article: art(31),
  })
  associationScale?: DecimalText[];
}

@Shape('Services that have no method of their own (arts. 27–36).')
export class ServiceMethod extends ServiceChargedUnder(art(34)) {
  @Field([ServiceCategory], 'The categories of staff.', { ...SHEET_LINES, article: art(28) })
  categories!: ServiceCategory[];
  @Field([StaffPost], 'The staffing sheet.', { ...SHEET_LINES, article: art(33) }) staffing!: StaffPost[];
  @Optional('share', 'The volume discount.', { article: art(34) }) discountRate?: DecimalText;
  @Field('share', 'Operating and administrative expenses, on labour.', { article: art(34) }) overheadRate!: DecimalText;
  @Optional('money', 'The supplies for the period.', { article: art(34) }) supplies?: DecimalText;
}

@Shape('Cleaning (arts. 37–40).')
export class CleaningMethod extends ServiceChargedUnder(art(39)) {
  @Field([WageCategory], 'The categories of the SOM–ADEL agreement, with hourly wages.', {
    ...SHEET_LINES,
    article: art(37),
  })
  categories!: WageCategory[];
  @Field([StaffPost], 'The staffing sheet.', { ...SHEET_LINES, article: art(38) }) staffing!: StaffPost[];
  @Optional('share', 'The volume discount.', { article: art(39) }) discountRate?: DecimalText;
  @Field('share', 'Operating and administrative expenses, on labour.', { article: art(39) }) overheadRate!: DecimalText;
  @Optional('money', 'The supplies for the period.', { article: art(39) }) supplies?: DecimalText;
  @Field('share', 'The profit, on all costs.', { article: art(39) }) profitRate!: DecimalText;
}

export function serviceCost(sheet: Worksheet, method: ServiceMethod): Cost {
  const costOf = byName(method.categories, 'categories', art(28), (category) => hourlyCost(sheet, category));
  return costFromLabour(sheet, labourOf(sheet, method.staffing, costOf, art(33)), method, art(34));
}

export function cleaningCost(sheet: Worksheet, method: CleaningMethod): Cost {
  const costOf = byName(method.categories, 'categories', art(37), (category) =>
    loadedWage(sheet, category, words(category.name), art(37)),
  );
  const { direct, net } = costFromLabour(sheet, labourOf(sheet, method.staffing, costOf, art(38)), method, art(39));
  const beforeProfit = net.as(words('Cost before profit', 'Costo antes de la utilidad'), art(39));
  return { direct, net: withProfit(sheet, beforeProfit, method.profitRate) };
}

function costFromLabour(
  sheet: Worksheet,
  labour: Figure,
  method: ServiceMethod | CleaningMethod,
  article: string,
): Cost {
  const { discountRate, overheadRate, supplies } = method;
  const direct =
    discountRate === undefined
      ? labour
      : labour
          .over(ONE.plus(volumeDiscount(sheet, discountRate)))
          .as(words('Labour after the discount', 'Mano de obra con descuento'), article);
  const run = withOverheads(sheet, direct, overheadRate);
  return { direct, net: supplies === undefined ? run : run.plus(sheet.fact(supplies, 'Supplies', 'Insumos')) };
}

/** Arts. 28–31: the agreement is the only source where there is one, and the association's scale is the last resort. */
function hourlyCost(sheet: Worksheet, { name, agreement, professionalFee, associationScale }: ServiceCategory): Figure {
  if ([agreement, professionalFee, associationScale].filter(Boolean).length > 1) {
    const why = words(
      `${name} has several sources; only its ${agreement ? 'collective agreement' : 'professional rule'} counts.`,
      `${name} tiene varias fuentes; solo cuenta ${agreement ? 'el convenio colectivo' : 'la norma profesional'}.`,
    );
    sheet.warn('SOURCE_NOT_USED', why, art(agreement ? 29 : 31));
  }
  if (agreement) return within('agreement', () => loadedWage(sheet, agreement, words(name), art(29)));
  if (professionalFee) {
    const fee = sheet.fact(professionalFee, `Professional fee: ${name}`, `Honorario profesional: ${name}`);
    return fee.as(words(`Hourly cost: ${name}`, `Valor hora: ${name}`), art(30));
  }
  if (associationScale) return averageOf(sheet, name, associationScale);
  const why = words(
    'Give `agreement`, `professionalFee` or `associationScale`.',
    'Indique el convenio, el honorario profesional o la escala de la asociación.',
  );
  throw invalid('agreement', why, art(28));
}

function averageOf(sheet: Worksheet, name: string, scale: readonly DecimalText[]): Figure {
  const fees = scale.map((fee, index) =>
    sheet.fact(fee, `Fee ${index + 1} of the scale`, `Honorario ${index + 1} de la escala`),
  );
  const value = sum(fees)
    .over(String(fees.length))
    .as(words(`Average of the scale: ${name}`, `Promedio de la escala: ${name}`), art(31));
  const low = fees.reduce(least).as(words(`Lowest of the scale: ${name}`, `Mínimo de la escala: ${name}`), art(32));
  const high = fees
    .reduce(greatest)
    .as(words(`Highest of the scale: ${name}`, `Máximo de la escala: ${name}`), art(32));
  return sheet.isDistorted(low, high) ? sheet.ranging({ value, low, high }) : value;
}
