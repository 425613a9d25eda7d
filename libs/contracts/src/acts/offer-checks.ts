import { breach, invalid, type Refusal, type Remark, remark, words } from '@redet/core';
import { type Articles, checkFormula, seriesOfFormula, type Settings } from '@redet/regimes';
import { itemsOffered, type OpenOffer } from '../events/offer';
import { weightsFromAnalyses } from '../pricing/factor/weights';

/** Throws unless the offer has all that its regime needs to price it. */
export function checkPricing(offer: OpenOffer, settings: Settings, articles: Articles): void {
  const needs = (field: keyof OpenOffer, isNeeded: boolean, en: string, es: string, article?: string): void => {
    if (isNeeded && offer[field] === undefined) throw invalid(field, words(en, es), article);
  };
  needs(
    'termMonths',
    settings.minimumTermMonths > 0,
    'Give the term in months: the regime depends on it.',
    'Indique el plazo en meses: el régimen depende de él.',
    articles.applicability,
  );
  if (offer.baseDay !== undefined && settings.pricing !== 'BY_PERIOD') {
    throw invalid(
      'baseDay',
      words('This regime goes by months. Use `baseMonth`.', 'Este régimen se rige por meses. Indique el mes base.'),
    );
  }
  if (settings.pricing === 'BY_PERIOD') {
    needs(
      'time',
      offer.procedure === 'REQUEST_FOR_QUOTES',
      'Give the hour of the deadline for offers.',
      'Indique la hora límite para recibir ofertas.',
      articles.baseMonth,
    );
    if (offer.formula)
      throw invalid(
        'formula',
        words(
          'This regime prices each item by one index. Remove the formula.',
          'Este régimen valúa cada ítem con un índice. Quite la fórmula.',
        ),
      );
    return;
  }
  needs(
    'formula',
    !settings.weightsFromAnalyses,
    'Give the tender’s formula.',
    'Indique la fórmula del pliego.',
    articles.formula,
  );
  needs(
    'formula',
    itemsOffered(offer).some(({ analysis }) => !analysis),
    'Give a formula, or an analysis for every item.',
    'Indique una fórmula, o el análisis de precios de cada ítem.',
    articles.formula,
  );
  needs(
    'formula',
    !offer.formula && weightsFromAnalyses(itemsOffered(offer)).length === 0,
    'The items have no quantities to weigh. Give a formula.',
    'Los ítems no tienen cantidades que ponderar. Indique una fórmula.',
    articles.formula,
  );
  if (offer.formula) checkFormula(offer.formula, articles.formula);
  needs(
    'paymentDays',
    settings.financialCostWeight !== '0',
    'Give the days allowed for payment: the financial cost depends on them.',
    'Indique el plazo de pago: el costo financiero depende de él.',
    articles.formula,
  );

  const analysed = itemsOffered(offer).flatMap(({ analysis = [] }) => analysis.map(({ series }) => series));
  const used = new Set([...seriesOfFormula(offer.formula ?? []), ...analysed]);
  const stray = offer.labourSeries?.find((series) => !used.has(series));
  if (stray)
    throw invalid(
      'labourSeries',
      words(
        `${stray} is in neither the formula nor an analysis. Check its id.`,
        `${stray} no figura en la fórmula ni en un análisis. Revise el identificador.`,
      ),
    );
}

export function breachesOf(offer: OpenOffer, settings: Settings, articles: Articles): Refusal[] {
  const { termMonths = 0, currency = 'ARS', tenderProvides = true, regime } = offer;
  const { minimumTermMonths: minimum, maxMaterials } = settings;
  const breaches: Refusal[] = [];
  const outside = (field: string, en: string, es: string): number =>
    breaches.push(breach('REGIME_NOT_APPLICABLE', words(en, es), articles.applicability, field));
  if (termMonths < minimum) {
    outside(
      'termMonths',
      `${regime} covers terms of ${minimum} months or more, and this one is ${termMonths}.`,
      `${regime} rige para plazos de ${minimum} meses o más, y este es de ${termMonths}.`,
    );
  }
  if (currency.toUpperCase() !== 'ARS')
    outside(
      'currency',
      `${regime} covers contracts in pesos, not ${currency}.`,
      `${regime} rige para contratos en pesos, no en ${currency}.`,
    );
  if (!tenderProvides)
    outside(
      'tenderProvides',
      `${regime} applies only if the tender provides for it.`,
      `${regime} rige solo si el pliego lo prevé.`,
    );

  const materials = offer.formula?.find(({ name }) => name === 'FM')?.terms?.length ?? 0;
  if (maxMaterials > 0 && materials > maxMaterials) {
    const why = words(
      `FM has ${materials} materials; ${maxMaterials} is the most.`,
      `FM tiene ${materials} materiales; el máximo es ${maxMaterials}.`,
    );
    breaches.push(breach('TOO_MANY_MATERIALS', why, articles.formula, 'formula'));
  }
  return breaches;
}

export function warningsOf(
  { formula = [], items = [], regime }: OpenOffer,
  settings: Settings,
  articles: Articles,
): Remark[] {
  const warnings: Remark[] = [];
  const { components } = settings;
  const unusual = components
    ? formula.flatMap(({ name }) => (name && !components.includes(name) ? [name] : [])).join(', ')
    : '';
  if (unusual) {
    const usual = components?.join(', ');
    warnings.push(
      remark(
        'UNUSUAL_COMPONENT',
        words(
          `The components of ${regime} are ${usual}; this formula also has ${unusual}.`,
          `Los componentes de ${regime} son ${usual}; esta fórmula tiene además ${unusual}.`,
        ),
        articles.formula,
        'formula',
      ),
    );
  }
  const bare = items.filter(({ analysis }) => !analysis).length;
  if (bare > 0 && settings.approvalKind === 'PROVISIONAL' && settings.missingAnalysis === 'REFUSE') {
    warnings.push(
      remark(
        'ANALYSIS_MISSING',
        words(
          `Items with no analysis: ${bare} of ${items.length}. Before the definitive redetermination, record addAnalyses with them, or with \`useFormula\` if there are none.`,
          `Ítems sin análisis de precios: ${bare} de ${items.length}. Antes de la redeterminación definitiva, use «Agregar análisis de precios» para cargarlos o para indicar que siguen la fórmula.`,
        ),
        articles.definitive,
        'items',
      ),
    );
  }
  return warnings;
}
