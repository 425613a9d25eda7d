import {
  certificateAccounts,
  type Contract,
  contractAmount,
  decideOffer,
  type OfferOpened,
  regimeCopiedBy,
  replay,
  settlementOf,
} from '@redet/contracts';
import {
  attempt,
  type DecimalText,
  Field,
  type Figure,
  inPesos,
  pesos,
  Refusal,
  RULES_VERSION,
  Shape,
  sum,
  type Words,
  words,
} from '@redet/core';
import { shippedRegimes } from '@redet/regimes';
import { sentences } from './finding';
import { eventsInAuditOrder } from './history/order';
import { rerun, statesItsOwnFigures } from './history/rerun';

@Shape('What it is worth that a contract keeps an older version of the rules.')
export class RulesDifference {
  @Field('words', 'The difference, in a sentence.') message!: Words;
  @Field('money', 'The figure under the contract’s version.') recorded!: DecimalText;
  @Field('money', 'The same under today’s.') expected!: DecimalText;
  @Field('money', 'The first less the second; positive in the contractor’s favour.') effect!: DecimalText;
}

/** What is compared, the most telling first. */
const MEASURES: [Words, (contract: Contract) => Figure][] = [
  [words('what is due to the contractor', 'lo devengado a favor del contratista'), (one) => settlementOf(one).due],
  [words('the contract amount', 'el monto del contrato'), contractAmount],
  [
    words('what its certificates pay', 'el neto de sus certificados'),
    (one) => sum(certificateAccounts(one).map(({ netPayable }) => netPayable)),
  ],
];

/** Undefined if the contract is under today's rules, or if they would give it the same. */
export function differenceUnderNewerRules(contract: Contract): RulesDifference | undefined {
  if (contract.pricedUnder >= RULES_VERSION) return undefined;
  const states = attempt(
    () => [rerunUnder(contract, contract.offer), rerunUnder(contract, offerOfToday(contract))] as const,
  );
  if (states instanceof Refusal) return undefined;
  const [first, ...others] = MEASURES.flatMap(([what, measure]) => {
    const difference = measure(states[0]).value.minus(measure(states[1]).value);
    if (difference.isZero()) return [];
    const { value } = measure(contract);
    return { what, recorded: pesos(value), expected: pesos(value.minus(difference)), effect: pesos(difference) };
  });
  if (!first) return undefined;
  const { what, recorded, expected, effect } = first;
  const message = sentences(
    words(
      `The contract keeps version ${contract.pricedUnder} of the rules, under which ${what.en} is ${inPesos(recorded).en}. Version ${RULES_VERSION} would give ${inPesos(expected).en}.`,
      `El contrato conserva la versión ${contract.pricedUnder} de las reglas, con la que ${what.es} es de ${inPesos(recorded).es}. La versión ${RULES_VERSION} daría ${inPesos(expected).es}.`,
    ),
    // A small difference in what is due must not hide a large one in the rest.
    ...others.map((one) =>
      words(
        `It would change ${one.what.en} from ${inPesos(one.recorded).en} to ${inPesos(one.expected).en}.`,
        `Llevaría ${one.what.es} de ${inPesos(one.recorded).es} a ${inPesos(one.expected).es}.`,
      ),
    ),
  );
  return { message, recorded, expected, effect };
}

function offerOfToday({ offer }: Contract): OfferOpened {
  const { entry, figures } = offer.data;
  const isShipped = shippedRegimes(figures.rulesVersion ?? 1).some(({ id }) => id === entry.regime);
  const regime = (isShipped && shippedRegimes().find(({ id }) => id === entry.regime)) || regimeCopiedBy(offer);
  return { ...offer, data: { ...offer.data, figures: decideOffer(entry, regime, RULES_VERSION).figures ?? figures } };
}

/** Both versions go through the same rerun, so that only the rules differ between them. */
function rerunUnder({ history, asOf, streams }: Contract, offer: OfferOpened): Contract {
  const [, ...acts] = eventsInAuditOrder(history, asOf);
  return replay(rerun([offer, ...acts], streams, { keepsStated: statesItsOwnFigures }), asOf, streams) as Contract;
}
