import { type ApprovedRedetermination, baseAmount, formulaValue, underRulesOf } from '@redet/contracts';
import { AMOUNT_LABELS, decimal, derivationOf, type Figure, words } from '@redet/core';
import { type Format, line, type List, list, result } from '../document';
import { EN, ES } from '../notation';
import { inputsOf } from '../working';
import { previousOf } from './grounds';
import { levelsOfStep } from './indices';
import { adjustsCertificates, type RequestCase } from './request-case';

/** The increase is the remainder times the change of these, which six decimals would leave hundreds of pesos out. */
const formatOf = ({ value }: Figure): Format => (value.decimalPlaces() > 8 ? 'number' : 'factor');

/** From the indices to the increase, a line for each step. */
export function calculationAccount(matter: RequestCase, step: ApprovedRedetermination): List {
  const [contract, previous] = [underRulesOf(matter.after, step.month), previousOf(matter, step)];
  const isOnCertificates = adjustsCertificates(contract, step);
  const ofRemainder = (figure: Figure): Figure | undefined => (isOnCertificates ? undefined : figure);
  const { articles, settings } = contract;
  const ifOtherThan = (approved: Figure, ours: Figure | undefined): Figure | undefined =>
    ours?.value.equals(approved.value) ? undefined : ours;
  const { figures } = step.approval;
  const { rates } = figures;
  // The formula's own named parts, leaving out a fixed share, which is a plain fact.
  const [change, correction] =
    figures.levels.length > 0 ? inputsOf(formulaValue(contract, figures)).filter(derivationOf) : [];
  return list('account', 'calculation', words('Calculation', 'Cálculo'), [
    line('previousFactor', ['Previous factor', 'Factor anterior'], 'factor', previous.factor),
    line(
      'weightedChange',
      ['Weighted ratio of the costs', 'Cociente ponderado de los costos'],
      'factor',
      change,
      articles.formula,
    ),
    line(
      'oldRate',
      ['Bank’s rate before, in percent', 'Tasa bancaria anterior, en porcentaje'],
      'number',
      rates && levelsOfStep(contract, step).at(-2),
      articles.formula,
    ),
    line(
      'newRate',
      ['Bank’s rate now, in percent', 'Tasa bancaria nueva, en porcentaje'],
      'number',
      rates && levelsOfStep(contract, step).at(-1),
      articles.formula,
    ),
    line(
      'financialCorrection',
      ['Correction for financial cost', 'Corrección por costo financiero'],
      'factor',
      correction,
      articles.formula,
    ),
    line(
      'step',
      ['Step since the previous one', 'Variación desde la anterior'],
      'factor',
      step.optional('step'),
      articles.formula,
    ),
    line(
      'allowance',
      ['Allowance, not recognised', 'Franquicia, que no se reconoce'],
      'factor',
      step.optional('allowance'),
      articles.frequency,
    ),
    line(
      'uncappedFactor',
      ['Factor before the cap', 'Factor sin tope'],
      'factor',
      step.optional('uncappedFactor'),
      articles.claimed,
    ),
    line(
      'computedFactor',
      ['Factor by the rules', 'Factor según las reglas'],
      'factor',
      ifOtherThan(step.factor, step.optional('computedFactor')),
      articles.formula,
    ),
    { ...line('factor', ['Factor', 'Factor'], 'factor', step.factor, articles.formula), result: true },
    line(
      'variation',
      ['Reference variation', 'Variación de referencia'],
      'percent',
      step.variation,
      articles.threshold,
    ),
    {
      ...line('threshold', ['Threshold', 'Umbral'], 'percent', settings.threshold, articles.threshold),
      offPage: decimal(settings.threshold).isZero(),
    },
    line(
      'appliedFactor',
      [
        `Factor applied, at ${EN.percent(settings.appliedShare)} of its change`,
        `Factor aplicado, al ${ES.percent(settings.appliedShare)} de su variación`,
      ],
      'factor',
      settings.appliedShare === '1' && step.applied.value.equals(step.factor.value) ? undefined : step.applied,
      articles.appliedShare,
    ),
    line(
      'previousMultiplier',
      step.isOwnPaper
        ? ['Factor applied before', 'Factor aplicado antes']
        : ['Previous multiplier', 'Multiplicador anterior'],
      formatOf(previous.multiplier),
      previous.multiplier,
    ),
    line(
      'multiplier',
      settings.advance === 'FROZEN'
        ? ['Multiplier, with any advance frozen', 'Multiplicador, con el anticipo congelado si lo hay']
        : ['Multiplier', 'Multiplicador'],
      formatOf(step.multiplier),
      step.isOwnPaper ? undefined : step.multiplier,
      articles.advance,
    ),
    line(
      'baseAmount',
      AMOUNT_LABELS.baseAmount,
      'money',
      ofRemainder(baseAmount(contract, ({ on }) => on < step.appliesFrom)),
    ),
    line(
      'cut',
      ['Less: progress that keeps earlier prices', 'Menos: avance que conserva los precios anteriores'],
      'money',
      ofRemainder(step.cut),
      articles.appliesFrom,
    ),
    line(
      'remainingBase',
      isOnCertificates
        ? ['Certified in the month, at base prices', 'Certificado en el mes, a precios básicos']
        : ['Remaining, at base prices', 'Faltante de ejecutar, a precios básicos'],
      'money',
      step.remainingBase,
    ),
    line(
      'uncappedIncrease',
      ['Increase before the cap', 'Incremento sin tope'],
      'money',
      step.optional('uncappedIncrease'),
      articles.claimed,
    ),
    line(
      'computedIncrease',
      ['Increase by the rules', 'Incremento según las reglas'],
      'money',
      ifOtherThan(step.increase, step.optional('computedIncrease')),
    ),
    result(
      'increase',
      isOnCertificates
        ? ['Increase on the month', 'Incremento del mes']
        : ['Increase on what remains', 'Incremento sobre el faltante'],
      step.increase,
      articles.appliesFrom,
    ),
    line(
      'advancePart',
      ['Less: the advance’s part', 'Menos: parte del anticipo'],
      'money',
      step.advancePart,
      articles.advance,
    ),
    result(
      'approvedAmount',
      ['Amount approved', 'Monto aprobado'],
      step.advancePart && step.increase.minus(step.advancePart),
    ),
  ]);
}
