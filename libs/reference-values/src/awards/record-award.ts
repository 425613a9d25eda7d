import { type Contract, CONTRACT_PREFIX, unknownContract } from '@redet/contracts';
import {
  breach,
  type Day,
  decimal,
  type DecimalText,
  type EntryKind,
  invalid,
  r2,
  Refusal,
  type Remark,
  remark,
  type Streams,
  words,
} from '@redet/core';
import type { ReferenceValueRequested } from '../list/entries';
import { checkVoiding, eventsIn, ofType, type ValueEvent } from '../list/events';
import { valueOn } from '../list/listed-values';
import { openRequestOn } from '../list/request-value';
import { art, needed } from '../regulation';
import { checkIdLength, VALUE_PREFIX } from '../streams';
import type { AwardCheck } from './award-check';
import { checkPrice, departureOf, isOutside, streamsForCheck } from './check';
import { AwardFigures, RecordAward } from './entries';
import { contractOn, isInPesos, presumedEvaluation, type ValuedItem, valuedItemsOf } from './on-contract';

export const recordAward: EntryKind<RecordAward, AwardFigures> = {
  name: 'recordAward',
  event: 'AwardRecorded',
  entry: RecordAward,
  figures: AwardFigures,
  role: 'clerk',
  stream: ({ referenceValue }) => VALUE_PREFIX + referenceValue,
  reads: (entry) => [...streamsForCheck(entry), ...(entry.contract ? [CONTRACT_PREFIX + entry.contract] : [])],
  checkVoiding,
  decide(entry, history, streams, version) {
    const { referenceValue, on, exemption, index } = entry;
    checkIdLength(referenceValue, 'referenceValue');
    const events = eventsIn(history);
    const { contract, item } = contractItemOf(entry, streams) ?? {};
    requireNew(entry, item, events);
    const evaluatedOn = entry.evaluatedOn ?? (contract ? presumedEvaluation(contract, events, on) : on);
    const calledOn = entry.calledOn ?? contract?.offer.on;
    checkDates(entry, evaluatedOn);

    const unit = entry.unit ?? item?.unit;
    const price = { referenceValue, ...priceOf(entry, contract, item), unit, evaluatedOn, exemption, index };
    const check = checkPrice(price, streams, on, version);
    const request = exemption ? undefined : openRequestOn(events, on);
    const isUnlisted = check.verdict === 'UNLISTED';
    const listed = valueOn(events, on);
    const known = listed ?? request?.data.entry;
    const figures = {
      check,
      item: item?.id,
      description: entry.description ?? known?.description ?? item?.description ?? referenceValue,
      unit: unit ?? known?.unit,
      category: known?.category,
      joinsList: (request !== undefined || (isUnlisted && !listed)) && r2(decimal(check.unitPrice)).gt(0),
      requestRevision: request?.revision,
    };
    const firstRequest = ofType(events, 'ReferenceValueRequested').find((event) => event.on <= on);
    const obstacle =
      (request ?? isUnlisted) ? breachOfArticle6(referenceValue, firstRequest, calledOn ?? evaluatedOn) : undefined;
    return { figures, obstacles: obstacle && [obstacle], warnings: [...check.warnings, ...dutiesOf(check)] };
  },
};

/** Art. 6: the value of what is not listed is requested before the call, or before the opening of offers. */
export function breachOfArticle6(
  id: string,
  request: ReferenceValueRequested | undefined,
  calledOn: Day,
): Refusal | undefined {
  if (!request) {
    const why = words(
      `"${id}" was not on the list when the offers were evaluated, and no value was requested. Check the id, or record the request.`,
      `"${id}" no figuraba en el listado al evaluar las ofertas y no se solicitó su valor. Revise el identificador o registre la solicitud.`,
    );
    return breach('VALUE_NOT_REQUESTED', why, art(6), 'referenceValue');
  }
  if (request.on <= calledOn) return undefined;
  const why = words(
    `The value of "${id}" was requested on ${request.on}; it was due by ${calledOn}, before the call or the opening of offers.`,
    `El valor de "${id}" se solicitó el ${request.on}; debía pedirse hasta el ${calledOn}, antes del llamado o de la apertura.`,
  );
  return breach('VALUE_REQUESTED_LATE', why, art(6), 'calledOn');
}

function dutiesOf(check: AwardCheck): Remark[] {
  if (!isOutside(check)) return [];
  const { en, es } = departureOf(check);
  const why = words(
    `${en}. Justify it, and report it within 15 business days of the notification.`,
    `${es}. Justifíquelo e infórmelo dentro de los 15 días hábiles de la notificación.`,
  );
  return [remark('AWARD_OUTSIDE_LIMITS', why, art(8, 9))];
}

function contractItemOf(entry: RecordAward, streams: Streams): { contract: Contract; item: ValuedItem } | undefined {
  const { referenceValue, item: id } = entry;
  if (entry.contract === undefined) {
    if (id !== undefined)
      needed(entry.contract, 'contract', 'Name the item’s contract.', 'Indique el contrato del ítem.', art(5));
    return undefined;
  }
  const contract = contractOn(streams, entry.contract, entry.on);
  if (!contract) throw unknownContract(entry.contract);
  const [item, another] = valuedItemsOf(contract).filter(
    (one) => one.referenceValue === referenceValue && one.id === (id ?? one.id),
  );
  if (item && !another) return { contract, item };
  const why = item
    ? words(
        `Several items name "${referenceValue}". Say which.`,
        `Varios ítems nombran "${referenceValue}". Indique cuál.`,
      )
    : words(
        `The contract’s offer has no item ${id ? `"${id}" ` : ''}whose \`referenceValue\` is "${referenceValue}". Correct it, or record the award without a contract.`,
        `La oferta no tiene un ítem ${id ? `"${id}" ` : ''}que nombre "${referenceValue}". Corríjalo o registre la adjudicación sin contrato.`,
      );
  throw invalid('item', why, art(5));
}

/** An award on a contract cannot state another price than the contract's, or its check would hide the real one. */
function priceOf(
  entry: RecordAward,
  contract?: Contract,
  item?: ValuedItem,
): { unitPrice: DecimalText; quantity?: DecimalText } {
  const fixed = { quantity: item?.quantity, unitPrice: contract && isInPesos(contract) ? item?.unitPrice : undefined };
  for (const field of ['unitPrice', 'quantity'] as const) {
    const [stated, agreed] = [entry[field], fixed[field]];
    if (stated === undefined || agreed === undefined || decimal(stated).equals(agreed)) continue;
    const why = words(
      `The contract’s item has ${agreed}, not ${stated}.`,
      `El ítem del contrato tiene ${agreed}, no ${stated}.`,
    );
    throw invalid(field, why, art(5));
  }
  const unitPrice = fixed.unitPrice ?? entry.unitPrice;
  return {
    unitPrice: needed(
      unitPrice,
      'unitPrice',
      'Give the awarded price, in pesos.',
      'Indique el precio adjudicado, en pesos.',
      art(5),
    ),
    quantity: fixed.quantity ?? entry.quantity,
  };
}

function checkDates({ on, calledOn }: RecordAward, evaluatedOn: Day): void {
  if (evaluatedOn > on) {
    throw invalid(
      'evaluatedOn',
      words('Offers are evaluated before the award.', 'Las ofertas se evalúan antes de adjudicar.'),
      art(7),
    );
  }
  if (calledOn !== undefined && calledOn > evaluatedOn) {
    throw invalid(
      'calledOn',
      words('The call comes before the evaluation.', 'El llamado es anterior a la evaluación.'),
      art(6),
    );
  }
}

function requireNew(
  { award, contract }: RecordAward,
  item: ValuedItem | undefined,
  events: readonly ValueEvent[],
): void {
  const earlier = ofType(events, 'AwardRecorded').find(
    ({ data }) =>
      data.entry.award === award || (item && data.entry.contract === contract && data.figures.item === item.id),
  );
  if (!earlier) return;
  const why = words(
    `Revision ${earlier.revision} already records this award, as "${earlier.data.entry.award}". To correct it, void that one.`,
    `El asiento ${earlier.revision} ya registra esta adjudicación, como "${earlier.data.entry.award}". Para corregirla, anule ese asiento.`,
  );
  throw new Refusal('ALREADY_RECORDED', why, { field: 'award' });
}
