import { type DecimalText, Field, Optional, Shape, sum, words } from '@redet/core';
import { art } from '../regulation';
import type { Worksheet } from '../worksheet';
import { type Cost, ServiceChargedUnder, withProfit } from './charges';
import { SHEET_LINES } from './services';
import { byName, labourOf, StaffPost } from './staffing';
import { loadedWage, WageCategory } from './wages';

const article = art(48);

@Shape('What one guard costs in a month beside labour: items b to k of art. 48.')
class SecurityCosts {
  @Field('money', 'Uniforms and accessories.', { article }) uniforms!: DecimalText;
  @Optional('money', 'The firearm user’s credential (CLU) and permit to carry, if armed.', { article })
  firearmPermits?: DecimalText;
  @Field('money', 'Insurance.', { article }) insurance!: DecimalText;
  @Field('money', 'Licensing (habilitación).', { article }) licensing!: DecimalText;
  @Field('money', 'Communications equipment.', { article }) communications!: DecimalText;
  @Optional('money', 'Weapons, if armed.', { article }) weapons?: DecimalText;
  @Field('money', 'Training, selection, examinations and certificates.', { article }) training!: DecimalText;
  @Field('money', 'Supervisors.', { article }) supervision!: DecimalText;
  @Field('money', 'Administrative staff.', { article }) administrativeStaff!: DecimalText;
  @Field('money', 'General administration: rent, office, fees and vehicles.', { article }) overheads!: DecimalText;
}

const COSTS: readonly [keyof SecurityCosts, string, string][] = [
  ['uniforms', 'Uniforms', 'Uniformes y accesorios'],
  ['firearmPermits', 'Firearm permits', 'CLU y portación'],
  ['insurance', 'Insurance', 'Seguros'],
  ['licensing', 'Licensing', 'Habilitación'],
  ['communications', 'Communications', 'Equipos de comunicaciones'],
  ['weapons', 'Weapons', 'Armamento'],
  ['training', 'Training and selection', 'Capacitación y selección'],
  ['supervision', 'Supervision', 'Personal de control'],
  ['administrativeStaff', 'Administrative staff', 'Personal de administración'],
  ['overheads', 'General administration', 'Gastos generales de administración'],
];

@Shape('Security guards, other than the police’s POLAD service (arts. 47–51).')
export class SecurityMethod extends ServiceChargedUnder(art(50)) {
  @Field([WageCategory], 'The categories of the UPSRA–CAESI agreement, with monthly wages.', {
    ...SHEET_LINES,
    article: art(47),
  })
  categories!: WageCategory[];
  @Field(SecurityCosts, 'The other monthly costs of one guard.', { article }) monthlyCosts!: SecurityCosts;
  @Field('decimal', 'The agreement’s days in a month times its hours in a day.', { above: '0', max: '744', article })
  monthlyHours!: DecimalText;
  @Field([StaffPost], 'The staffing sheet.', { ...SHEET_LINES, article: art(49) }) staffing!: StaffPost[];
  @Field('share', 'The profit, on all costs.', { article: art(50) }) profitRate!: DecimalText;
}

export function securityCost(sheet: Worksheet, method: SecurityMethod): Cost {
  const { monthlyCosts } = method;
  const others = sum(
    COSTS.flatMap(([key, en, es]) => (monthlyCosts[key] === undefined ? [] : sheet.fact(monthlyCosts[key], en, es))),
  ).as(words('Other monthly costs of a guard', 'Otros costos mensuales por vigilador'), article);
  const hours = sheet.fact(method.monthlyHours, 'Hours in a month', 'Horas mensuales de convenio');
  const costOf = byName(method.categories, 'categories', art(47), (category) =>
    loadedWage(sheet, category, words(category.name), article)
      .plus(others)
      .over(hours)
      .as(words(`Hourly cost: ${category.name}`, `Valor hora: ${category.name}`), article),
  );
  const direct = labourOf(sheet, method.staffing, costOf, art(49));
  return { direct, net: withProfit(sheet, direct, method.profitRate) };
}
