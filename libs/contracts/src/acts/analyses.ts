import { invalid, Refusal, words } from '@redet/core';
import { AddAnalyses } from '../events/analyses';
import { itemsOf, unknownItem } from '../pricing/base/items';
import { type Act, requirePricing } from './act';
import { checkCosts, requireDistinct } from './items';

export const addAnalyses: Act<AddAnalyses> = {
  name: 'addAnalyses',
  event: 'AnalysesAdded',
  entry: AddAnalyses,
  role: 'clerk',
  fits(contract, { analyses = [], useFormula }) {
    requirePricing(contract, 'REDETERMINATIONS');
    if (analyses.length === 0 && !useFormula) {
      throw invalid(
        'analyses',
        words('Give `analyses`, or set `useFormula`.', 'Indique los análisis, o que los ítems siguen la fórmula.'),
      );
    }
    requireDistinct(
      analyses.map(({ item }) => item),
      'analyses',
      'item',
    );
    for (const [index, { item: id, lines }] of analyses.entries()) {
      const [item, field] = [itemsOf(contract).get(id), `analyses[${index}]`];
      if (!item) throw unknownItem(contract, id, `${field}.item`);
      checkCosts(lines, `${field}.lines`);
      if (!item.definition.analysis) continue;
      const { revision } = item.analysedIn;
      const why = words(
        `Item "${id}" has its analysis in revision ${revision}. An analysis never changes; if it is wrong, correct that entry.`,
        `El ítem "${id}" tiene su análisis en el asiento ${revision}. Un análisis no se modifica; si está mal, corrija ese asiento.`,
      );
      throw new Refusal('ALREADY_RECORDED', why, { field: `${field}.item` });
    }
  },
};
