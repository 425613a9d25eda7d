import {
  choice,
  type DecimalText,
  Field,
  invalid,
  type Month,
  monthOf,
  type OneOf,
  Optional,
  type Recorded,
  Refusal,
  type Remark,
  remark,
  Shape,
  SIGNED,
  words,
} from '@redet/core';
import { RedeterminationKind } from '@redet/regimes';
import { type Act, ContractEntry, notInRegime, requirePricing, requireSigned } from '../act';
import type { Contract, Request, RequestStatus } from '../contract';
import { assess } from '../pricing/admissibility';
import { Scope } from '../pricing/approved-figures';
import { gatherForDefinitive, StatedFactor } from '../pricing/definitive-assessment';
import { definitiveRequestDeadline } from '../pricing/deadlines';

export const Party = choice('Party', 'A side of the contract.', {
  CONTRACTOR: 'The contractor.',
  AUTHORITY: 'The contracting authority, of its own motion (de oficio).',
});
export type Party = OneOf<typeof Party>;

/** An entry about one request. */
export abstract class RequestEntry extends ContractEntry {
  @Field('text', 'The request’s name within the contract, such as `R1`.', { maxLength: 120 }) request!: string;
}

@Shape('Files a request to redetermine prices. `on` is the request date: only indices published by then count.')
export class RequestRedetermination extends RequestEntry {
  @Optional('month', 'The trigger month. Left out only for the item-by-item definitive redetermination.') month?: Month;
  @Optional(
    RedeterminationKind,
    'DEFINITIVE to settle the provisional ones. Otherwise what the regime’s approvals are.',
  )
  kind?: OneOf<typeof RedeterminationKind>;
  @Optional(Scope, 'Which costs move. All of them if left out.') scope?: Scope;
  @Optional(Party, 'Who starts it. The contractor if left out.') startedBy?: Party;
  @Optional('money', 'The increase that the contractor claims. Some regimes recognise no more.', SIGNED)
  claimed?: DecimalText;
  @Optional('boolean', 'True if any delay is not the contractor’s fault, so that late work is repriced too.')
  delayExcused?: boolean;
  @Optional(['id'], 'Checklist codes of the documents that come with it.', { maxItems: 100 }) encloses?: string[];
  @Optional('decimal', 'The factor on the paper. With `override`, it stands in when the ledger lacks the indices.', {
    above: '0',
  })
  factor?: DecimalText;
  @Optional([StatedFactor], 'The same for a definitive one: its factors on the paper.') factors?: StatedFactor[];
}

export type RedeterminationRequested = Recorded<'RedeterminationRequested', RequestRedetermination, undefined>;

export const requestRedetermination: Act<RequestRedetermination> = {
  name: 'requestRedetermination',
  event: 'RedeterminationRequested',
  entry: RequestRedetermination,
  role: 'clerk',
  fits(contract, entry) {
    requirePricing(contract, 'REDETERMINATIONS');
    requireSigned(contract, entry);
    const names = [
      ...contract.requests.map(({ id }) => id),
      ...contract.approvals.map(({ figures }) => figures.request),
    ];
    if (names.includes(entry.request)) {
      throw new Refusal(
        'REQUEST_EXISTS',
        words(
          `There is already a request "${entry.request}". Give this one another name.`,
          `Ya existe la solicitud "${entry.request}". Déle otro nombre a esta.`,
        ),
        { field: 'request' },
      );
    }
  },
  decide(contract, entry) {
    checkForm(contract, entry);
    const { month, factor, factors } = entry;
    if (month === undefined) {
      return {
        obstacles: gatherForDefinitive(contract, entry.on, { fallback: factors }).obstacles,
        warnings: lateDefinitive(contract, entry),
      };
    }
    return { obstacles: assess(contract, { ...entry, month }, { fallback: factor }).obstacles };
  },
};

function checkForm({ settings, offer, articles }: Contract, entry: RequestRedetermination): void {
  const { kind = settings.approvalKind, month, scope, on } = entry;
  if (kind === 'PROVISIONAL' && settings.approvalKind === 'DEFINITIVE') {
    throw notInRegime(
      words(
        'In this regime every approval is definitive. Leave `kind` out.',
        'En este régimen toda aprobación es definitiva.',
      ),
      'kind',
    );
  }
  if (kind !== settings.approvalKind) {
    const stray = (['month', 'scope', 'factor'] as const).find((field) => entry[field] !== undefined);
    if (stray)
      throw invalid(
        stray,
        words(
          'The definitive one goes over every approved month. Leave this field out.',
          'La definitiva abarca todos los meses aprobados. Quite este dato.',
        ),
        articles.definitive,
      );
    return;
  }
  if (month === undefined)
    throw invalid('month', words('Give the trigger month.', 'Indique el mes en que se produjo la variación.'));
  if (entry.factors)
    throw invalid(
      'factors',
      words(
        'These belong to a definitive request. Use `factor`.',
        'Estos corresponden a una solicitud definitiva. Indique un solo factor.',
      ),
    );
  if (entry.factor !== undefined && month > monthOf(on)) {
    throw invalid('month', words(`${month} had not begun on ${on}.`, `${month} no había empezado el ${on}.`));
  }
  if (scope === 'LABOUR') requireLabourScope({ settings, offer, articles });
}

export function requireLabourScope({
  settings,
  offer,
  articles,
}: Pick<Contract, 'settings' | 'offer' | 'articles'>): void {
  if (!settings.labourRequests) {
    throw notInRegime(
      words(
        'This regime has no labour-only requests. Leave `scope` out.',
        'Este régimen no admite solicitudes solo por mano de obra.',
      ),
      'scope',
    );
  }
  if (!offer.data.entry.labourSeries?.length) {
    throw invalid(
      'scope',
      words(
        'The offer names no `labourSeries`, so nothing would move.',
        'La oferta no indica series de mano de obra, así que nada variaría.',
      ),
      articles.labour,
    );
  }
}

/** Lateness here is a finding, not a refusal. */
function lateDefinitive(contract: Contract, { on, startedBy }: RequestRedetermination): Remark[] {
  const lastDay = definitiveRequestDeadline(contract);
  if (lastDay === undefined || on <= lastDay || startedBy === 'AUTHORITY') return [];
  const why = words(
    `The definitive request was due by ${lastDay}.`,
    `La solicitud definitiva debía presentarse hasta el ${lastDay}.`,
  );
  return [remark('DEFINITIVE_LATE', why, contract.articles.definitiveRequest, 'on')];
}

const STATUS_IN_SPANISH: Record<RequestStatus, string> = {
  PENDING: 'pendiente',
  RETURNED: 'devuelta',
  APPROVED: 'aprobada',
  REJECTED: 'rechazada',
};

/** The request that an entry names, which must be in one of the given states. */
export function requestIn(contract: Contract, name: string, ...states: RequestStatus[]): Request {
  const request = contract.requests.find(({ id }) => id === name);
  if (!request) {
    const known = contract.requests.map(({ id }) => id).join(', ') || '—';
    throw new Refusal(
      'UNKNOWN_REQUEST',
      words(
        `There is no request "${name}" on ${contract.asOf}. The requests are: ${known}.`,
        `No existe la solicitud "${name}" al ${contract.asOf}. Las solicitudes son: ${known}.`,
      ),
      { field: 'request' },
    );
  }
  if (states.length === 0 || states.includes(request.status)) return request;
  const [is, needs] = [request.status.toLowerCase(), states.join(' or ').toLowerCase()];
  throw new Refusal(
    request.decision ? 'REQUEST_ALREADY_DECIDED' : 'REQUEST_NOT_READY',
    words(
      `Request "${name}" is ${is}; this entry needs it to be ${needs}.`,
      `La solicitud "${name}" está ${STATUS_IN_SPANISH[request.status]}; este asiento requiere que esté ${states.map((state) => STATUS_IN_SPANISH[state]).join(' o ')}.`,
    ),
    { field: 'request' },
  );
}
