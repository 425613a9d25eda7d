import {
  choice,
  type DecimalText,
  Field,
  type Figure,
  figure,
  type OneOf,
  Optional,
  Shape,
  sum,
  type Words,
  words,
} from '@redet/core';
import { PriceBasis } from '../prices/quotes';
import { selectPrice } from '../prices/selection';
import { art, exactlyOne, within } from '../regulation';
import type { Worksheet } from '../worksheet';
import { type Cost, ServiceChargedUnder, withOverheads, withProfit } from './charges';
import { SHEET_LINES } from './services';
import { byName, type HourlyCosts, labourOf, StaffPost } from './staffing';
import { loadedWage, WageCategory } from './wages';

const article = art(56);
const RATIONS_PER_EXTRA_COOK = 150;

const MealGroup = choice('MealGroup', 'The two groups of menus (art. 56).', {
  BREAKFAST_OR_TEA: 'Desayuno or merienda.',
  LUNCH_OR_DINNER: 'Almuerzo or cena.',
});
type MealGroup = OneOf<typeof MealGroup>;

const GROUPS: readonly [MealGroup, Words][] = [
  ['BREAKFAST_OR_TEA', words('Ingredients of breakfast and tea', 'Insumos de desayuno y merienda')],
  ['LUNCH_OR_DINNER', words('Ingredients of lunch and dinner', 'Insumos de almuerzo y cena')],
];

@Shape('A food that the menus use.')
class CateringFood {
  @Field('text', 'Its name, as the menus have it.', { maxLength: 200, article }) name!: string;
  @Field(PriceBasis, 'Where the price of a kilogram, or of a litre, comes from.', { article }) price!: PriceBasis;
}

@Shape('How much of a food goes into one ration.')
class MenuIngredient {
  @Field('text', 'The name of one of the method’s foods.', { maxLength: 200, article }) food!: string;
  @Field('decimal', 'Its grams, or millilitres.', { above: '0', article }) grams!: DecimalText;
}

@Shape('A menu, and how often it is served.')
class CateringMenu {
  @Field('text', 'Its name.', { maxLength: 200, article }) name!: string;
  @Field(MealGroup, 'The meals that it is for.', { article }) meal!: MealGroup;
  @Field('integer', 'Its rations in the whole period.', { min: '1', article }) rations!: number;
  @Field([MenuIngredient], 'What goes into one ration.', { ...SHEET_LINES, article }) ingredients!: MenuIngredient[];
}

@Shape('The kitchen when the tender names no staff: three people, and one more for each full 150 rations a day.')
class DefaultKitchenStaff {
  @Field('text', 'The name of one of the method’s categories.', { maxLength: 200, article: art(55) }) category!: string;
  @Field('decimal', 'The hours that each works in a day.', { above: '0', max: '24', article: art(55) })
  hoursPerDay!: DecimalText;
  @Field('integer', 'The days of service in the period.', { min: '1', max: '3660', article: art(55) }) days!: number;
  @Optional('integer', 'The rations in a day. If left out, those of all the menus over `days`.', {
    min: '1',
    article: art(55),
  })
  dailyRations?: number;
}

@Shape('Cooked rations (arts. 52–58). The value is the total of the line. Give `staffing` or `defaultStaff`.')
export class CateringMethod extends ServiceChargedUnder(art(57)) {
  @Field([WageCategory], 'The categories of the UTHGRA–CACYR agreement, with monthly wages.', {
    ...SHEET_LINES,
    article: art(53),
  })
  categories!: WageCategory[];
  @Field('decimal', 'The agreement’s days in a month times its hours in a day.', {
    above: '0',
    max: '744',
    article: art(54),
  })
  monthlyHours!: DecimalText;
  @Optional([StaffPost], 'The staffing sheet.', { ...SHEET_LINES, article: art(55) }) staffing?: StaffPost[];
  @Optional(DefaultKitchenStaff, 'The staff, if the tender names none.', { article: art(55) })
  defaultStaff?: DefaultKitchenStaff;
  @Field([CateringFood], 'The foods and their prices.', { ...SHEET_LINES, article }) foods!: CateringFood[];
  @Field([CateringMenu], 'The menus.', { ...SHEET_LINES, article }) menus!: CateringMenu[];
  @Field('share', 'Operating and administrative expenses, on labour and ingredients.', { article: art(57) })
  overheadRate!: DecimalText;
  @Field('share', 'The profit, on all costs.', { article: art(57) }) profitRate!: DecimalText;
}

export function cateringCost(sheet: Worksheet, method: CateringMethod): Cost {
  const direct = kitchenLabour(sheet, method)
    .plus(ingredientsOf(sheet, method))
    .as(words('Labour and ingredients', 'Mano de obra e insumos'), art(57));
  return { direct, net: withProfit(sheet, withOverheads(sheet, direct, method.overheadRate), method.profitRate) };
}

function kitchenLabour(sheet: Worksheet, method: CateringMethod): Figure {
  exactlyOne(method, ['staffing', 'defaultStaff'], art(55));
  const { staffing = [], defaultStaff, menus } = method;
  const hours = sheet.fact(method.monthlyHours, 'Hours in a month', 'Horas mensuales de convenio');
  const costOf = byName(method.categories, 'categories', art(53), (category) =>
    loadedWage(sheet, category, words(category.name), art(54))
      .over(hours)
      .as(words(`Hourly cost: ${category.name}`, `Valor hora: ${category.name}`), art(54)),
  );
  if (!defaultStaff) return labourOf(sheet, staffing, costOf, art(55));
  return within('defaultStaff', () => defaultLabour(sheet, defaultStaff, menus, costOf));
}

function defaultLabour(
  sheet: Worksheet,
  staff: DefaultKitchenStaff,
  menus: readonly CateringMenu[],
  costOf: HourlyCosts,
): Figure {
  const { category, hoursPerDay, days } = staff;
  const daily = staff.dailyRations ?? Math.floor(menus.reduce((all, { rations }) => all + rations, 0) / days);
  const extra = sheet.fact(
    Math.floor(daily / RATIONS_PER_EXTRA_COOK),
    `Full lots of ${RATIONS_PER_EXTRA_COOK} in ${daily} rations a day`,
    `Lotes completos de ${RATIONS_PER_EXTRA_COOK} en ${daily} raciones diarias`,
  );
  return figure('3')
    .plus(extra)
    .as(words('Kitchen staff', 'Personal de cocina'), art(55))
    .times(sheet.fact(hoursPerDay, 'Hours a day', 'Horas por día'))
    .times(sheet.fact(days, 'Days worked', 'Días de servicio'))
    .as(words('Hours of the kitchen', 'Horas/hombre de cocina'), art(55))
    .times(costOf(category, 'category'))
    .as(words('Labour', 'Mano de obra'), art(55));
}

/** Art. 56: weights at the selected prices give each ration's cost; times the rations, the total of ingredients. */
function ingredientsOf(sheet: Worksheet, { foods, menus }: CateringMethod): Figure {
  const priceOf = byName(foods, 'foods', article, ({ name, price }) =>
    selectPrice(sheet, price, name).price.as(words(`A kilogram of ${name}`, `Kilogramo de ${name}`), article),
  );
  const served = menus.map(({ name, meal, rations, ingredients }, place) => {
    const parts = ingredients.map(({ food, grams }, index) =>
      sheet
        .fact(grams, `Grams of ${food}`, `Gramos de ${food}`)
        .times(priceOf(food, `menus[${place}].ingredients[${index}].food`))
        .over('1000'),
    );
    const ration = sum(parts).as(words(`A ration of ${name}`, `Ración de ${name}`), article);
    return { meal, cost: ration.times(sheet.fact(rations, `Rations of ${name}`, `Raciones de ${name}`)) };
  });
  const groups = GROUPS.flatMap(([group, label]) => {
    const costs = served.filter(({ meal }) => meal === group).map(({ cost }) => cost);
    return costs.length === 0 ? [] : sum(costs).as(label, article);
  });
  return sum(groups).as(words('Total of ingredients', 'Total de insumos'), article);
}
