import { type Contract, CONTRACT_PREFIX, unknownContract } from '@redet/contracts';
import {
  breach,
  type Day,
  decimal,
  type DecimalText,
  Entry,
  type EntryKind,
  Field,
  invalid,
  Optional,
  r2,
  type Recorded,
  Refusal,
  type Remark,
  remark,
  Shape,
  type Streams,
  words,
} from '@redet/core';
import { checkVoiding, eventsIn, ofType, type ValueEvent } from '../list/events';
import { valueOn } from '../list/listed-values';
import { openRequestOn, type ReferenceValueRequested } from '../list/request-value';
import { art, needed } from '../regulation';
import { checkIdLength, VALUE_PREFIX } from '../streams';
import { AwardCheck, AwardExemption, checkPrice, departureOf, isOutside, streamsForCheck } from './check';
import { LimitsIndex } from './index-move';
import { contractOn, isInPesos, presumedEvaluation, type ValuedItem, valuedItemsOf } from './on-contract';

/** What every entry about an award has. */
export abstract class AwardEntry extends Entry {
  @Field('id', 'The id of the good or service awarded.', { article: art(5) }) referenceValue!: string;
  @Field('id', 'The award’s id, such as the number of its purchase order. The lines of one order may share it.', {
    article: art(9),
  })
  award!: string;
}

@Shape('Records the award of one good or service, and checks its price against the reference value.')
class RecordAward extends AwardEntry {
  @Optional('id', 'The contract that it belongs to, whose item then gives the price, the quantity and the parties.')
  contract?: string;
  @Optional('text', 'The contract’s item, if several name this reference value.', { maxLength: 120 }) item?: string;
  @Optional('decimal', 'The awarded price of one unit, in pesos with VAT. Needed without a contract.', {
    above: '0',
    article: art(5),
  })
  unitPrice?: DecimalText;
  @Optional('decimal', 'The units awarded. 1 if left out.', { above: '0', article: art(18) }) quantity?: DecimalText;
  @Optional('text', 'What is awarded. As on the list if left out.') description?: string;
  @Optional('text', 'What one unit is. As on the list if left out.', { maxLength: 120 }) unit?: string;
  @Optional('text', 'The contracting jurisdiction.', { maxLength: 200 }) authority?: string;
  @Optional('text', 'The supplier.', { maxLength: 200 }) supplier?: string;
  @Optional('date', 'The day the call was approved or, if it needed no approval, the day offers were opened.', {
    article: art(6),
  })
  calledOn?: Day;
  @Optional('date', 'The day the offers were evaluated. If left out, that of the contract’s offer, or else `on`.', {
    article: art(7),
  })
  evaluatedOn?: Day;
  @Optional(AwardExemption, 'The exemption that the purchase falls under.', { article: art(2) })
  exemption?: AwardExemption;
  @Optional(LimitsIndex, 'An index to move the limits by.', { article: art(7) }) index?: LimitsIndex;
  @Optional(['date'], 'Local holidays, which do not count in the term to report.', { maxItems: 100 })
  localHolidays?: Day[];
}

@Shape('What an award fixes when it is recorded.')
class AwardFigures {
  @Field(AwardCheck, 'The check of its price.') check!: AwardCheck;
  @Optional('text', 'The contract’s item.') item?: string;
  @Field('text', 'What is awarded.') description!: string;
  @Optional('text', 'What one unit is.') unit?: string;
  @Optional('text', 'Its heading in the list.') category?: string;
  @Field('boolean', 'Whether its price becomes the listed value (art. 6).') joinsList!: boolean;
  @Optional('integer', 'The revision of the request for a value that it follows.') requestRevision?: number;
}

export type AwardRecorded = Recorded<'AwardRecorded', RecordAward, AwardFigures>;

export const recordAward: EntryKind<RecordAward, AwardFigures> = {
  name: 'recordAward',
  event: 'AwardRecorded',
  entry: RecordAward,
  figures: AwardFigures,
  role: 'clerk',
  stream: ({ referenceValue }) => VALUE_PREFIX + referenceValue,
  reads: (entry) => [...streamsForCheck(entry), ...(entry.contract ? [CONTRACT_PREFIX + entry.contract] : [])],
  checkVoiding,
  decide(entry, history, streams) {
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
    const check = checkPrice(price, streams, on);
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
    `La revisión ${earlier.revision} ya registra esta adjudicación, como "${earlier.data.entry.award}". Para corregirla, anúlela.`,
  );
  throw new Refusal('ALREADY_RECORDED', why, { field: 'award' });
}
