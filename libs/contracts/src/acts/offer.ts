import {
  addMonths,
  type Day,
  dayOfMonth,
  inPesos,
  invalid,
  type Month,
  monthOf,
  pesos,
  type Recorded,
  Refusal,
  type Streams,
  type Verdict,
  words,
} from '@redet/core';
import { idleSettings, type Regime, regimeNamed, type Settings, settingsUnder } from '@redet/regimes';
import { isLumpSum, itemsOffered, type OfferFigures, type OfferOpened, type OpenOffer } from '../events/offer';
import { offerAmount } from '../pricing/base/amounts';
import { checkItems } from './items';
import { breachesOf, checkPricing, warningsOf } from './offer-checks';
import { checkWithholdings } from './withholdings';

/** Opens a contract under a regime, as a version of the rules has it. */
export function decideOffer(offer: OpenOffer, regime: Regime, rulesVersion: number): Verdict<OfferFigures> {
  const { articles } = regime;
  const settings = settingsUnder(regime, offer.settings);
  checkAmount(offer);
  checkItems(itemsOffered(offer), settings, 'items');
  checkPricing(offer, settings, articles);
  checkWithholdings(offer);
  return {
    figures: {
      regimeTitle: regime.title,
      settings,
      articles,
      baseMonth: offer.baseMonth ?? baseMonthOf(offer.baseDay ?? offer.on, settings),
      baseAmount: pesos(offerAmount(offer).value),
      rulesVersion: rulesVersion > 1 ? rulesVersion : undefined,
    },
    obstacles: breachesOf(offer, settings, articles),
    warnings: [...warningsOf(offer, settings, articles), ...idleSettings(offer.settings, settings)],
  };
}

function checkAmount(offer: OpenOffer): void {
  const { amount } = offer;
  if (amount === undefined) {
    if (!isLumpSum(offer)) return;
    throw invalid(
      'items',
      words(
        'Give the budget’s `items`, or the `amount` of a lump sum.',
        'Indique el presupuesto, o el monto si es por ajuste alzado.',
      ),
    );
  }
  const { value } = offerAmount(offer);
  if (value.equals(amount)) return;
  const [stated, added] = [inPesos(amount), inPesos(value)];
  throw invalid(
    'amount',
    words(
      `The items add up to ${added.en}, not ${stated.en}. Correct them, or leave \`amount\` out.`,
      `Los ítems suman ${added.es}, no ${stated.es}. Corríjalos o quite el monto.`,
    ),
  );
}

/** A contract's own copy of its regime, with its tender's changes. */
export function regimeCopiedBy({ data: { entry, figures } }: OfferOpened): Regime {
  return {
    id: entry.regime,
    title: figures.regimeTitle,
    settings: figures.settings,
    articles: figures.articles,
    mustChoose: [],
  };
}

/** A corrected offer stays under the rules that it opened under: mending a title must not move any money. */
export function openUnderItsRegime(
  offer: OpenOffer,
  history: readonly Recorded[],
  streams: Streams,
  version: number,
): Verdict<OfferFigures> {
  const old = offer.corrects && (history[offer.corrects.revision - 1] as OfferOpened);
  if (old?.data.entry.regime !== offer.regime)
    return decideOffer(offer, regimeNamed(offer.regime, streams, version), version);
  const { entry, figures } = old.data;
  const its = figures.rulesVersion ?? 1;
  const dropsASetting = Object.keys(entry.settings ?? {}).some((name) => !(name in (offer.settings ?? {})));
  return decideOffer(offer, dropsASetting ? regimeNamed(offer.regime, streams, its) : regimeCopiedBy(old), its);
}

export function contractExists({ contract }: OpenOffer, { on, revision }: Recorded): Refusal {
  return new Refusal(
    'CONTRACT_EXISTS',
    words(
      `"${contract}" was opened on ${on}. Use another id or, to mend that offer, give \`corrects\` with revision ${revision}.`,
      `"${contract}" se abrió el ${on}. Use otro identificador o, si esa oferta está mal, corríjala (asiento ${revision}).`,
    ),
    { field: 'contract' },
  );
}

export function baseMonthOf(offeredOn: Day, { baseMonth }: Settings): Month {
  const monthBefore = baseMonth === 'MONTH_BEFORE' || (baseMonth === 'BY_FORTNIGHT' && dayOfMonth(offeredOn) <= 15);
  return addMonths(monthOf(offeredOn), monthBefore ? -1 : 0);
}
