import type { ClaimCheck } from '@redet/audit';
import { type Contract, contractorOf } from '@redet/contracts';
import { decimal, figure, type Instant, type Recorded, type Words, words } from '@redet/core';
import { cellNamer } from '../claim-marking';
import { type Block, headline, line, list, prose, type Report, result, table } from '../document';
import { ES } from '../notation';
import { blank, placeAndDate } from './phrases';
import { AUTHORITY, letterheadOf, officeOf, signaturesOn } from './record';
import { forPaper } from './series-names';

/** The note is for the contractor, so it is in Spanish alone. */
const es = (text: string): Words => words(text);

/** The office's answer to a contractor's calculation, ready to sign. */
export function claimNote(
  check: ClaimCheck,
  contract: Contract,
  knownAt: Instant,
  office?: readonly Recorded[],
): Report {
  const { title: contractTitle, authority } = contract.offer.data.entry;
  const title = es(check.holds ? 'Nota de conformidad con el cálculo' : 'Nota de observaciones');
  const { place } = officeOf({ contract, office }) ?? {};
  const blocks = [
    opening(check, contract, place),
    verdict(check),
    ...observations(check, contract),
    amounts(check),
    closing(check, contract),
  ];
  return {
    kind: 'redetermination',
    contract: contract.id,
    contractTitle,
    authority,
    letterhead: letterheadOf({ contract, office }),
    asOf: check.asOf,
    knownAt,
    parts: [
      { title, sheet: title, blocks: [...blocks, signaturesOn({ contract, office }, 'REPORTS', [AUTHORITY], false)] },
    ],
  };
}

function opening({ month, asOf, file }: ClaimCheck, contract: Contract, place: string | undefined): Block {
  const { contract: id, reference, title } = contract.offer.data.entry;
  const contractor = contractorOf(contract) ?? blank('contratista');
  return prose('opening', undefined, [
    placeAndDate(place, undefined),
    es(`Al contratista\n${contractor}\nS / D`),
    es(
      `Ref.: «${title}»\nContrato ${id}, redeterminación de ${ES.month(month)}${reference ? `\nExpediente ${reference}` : ''}`,
    ),
    es(
      `Se revisó la planilla de cálculo «${file}» con la fórmula del contrato, su avance y los índices publicados hasta el ${ES.date(asOf)}.`,
    ),
  ]);
}

function verdict({ findings: { length } }: ClaimCheck): Block {
  const count = length === 1 ? 'una observación' : `${length} observaciones`;
  return headline('verdict', es(length === 0 ? 'Las cifras controladas son correctas.' : `El cálculo tiene ${count}.`));
}

function observations(check: ClaimCheck, contract: Contract): Block[] {
  const name = cellNamer(check);
  return check.findings.flatMap((finding, at) => {
    const { alike, followers } = finding;
    const title = es(`${at + 1}. Celda ${name(finding)}: ${finding.label.es}`);
    const others: Block[] = [
      table(
        { key: `cells${at}`, title: es(`Celdas que corregir por la observación ${at + 1}`), sheet: title },
        [finding, ...alike, ...followers],
        [
          ['cell', es('Celda'), 'text', name],
          ['figure', es('Cifra'), 'text', ({ label }) => label],
          ['stated', es('Dice'), 'text', ({ statedText }) => statedText],
          ['right', es('Corresponde'), 'text', ({ rightText }) => rightText],
          [
            'why',
            es('Motivo'),
            'text',
            (one) => (followers.includes(one) ? 'Arrastre' : forPaper(contract, one.source)),
          ],
        ],
      ),
    ];
    return [
      prose(`finding${at}`, title, [forPaper(contract, finding.message)]),
      ...(alike.length + followers.length > 0 ? others : []),
    ];
  });
}

function amounts({ factor, remainingBase, increase, claimed, difference }: ClaimCheck): Block {
  const differs = difference !== undefined && !decimal(difference).isZero();
  return list('account', 'amounts', es('Cálculo del comitente'), [
    line('factor', es('Factor'), 'factor', figure(factor)),
    line('remaining', es('Monto a redeterminar, a precios básicos'), 'money', figure(remainingBase)),
    result('increase', es('Incremento que corresponde'), figure(increase)),
    line('claimed', es('Incremento según la planilla'), 'money', claimed && figure(claimed)),
    line(
      'difference',
      es(difference?.startsWith('-') ? 'Pedido de menos' : 'Pedido de más'),
      'money',
      differs ? figure(decimal(difference).abs().toFixed()) : undefined,
    ),
  ]);
}

function closing({ holds, notChecked, unread, obstacles, warnings }: ClaimCheck, contract: Contract): Block {
  const cited = ({ message, article }: ClaimCheck['obstacles'][number]): string =>
    forPaper(contract, message).es + (article ? ` (${article})` : '');
  const unchecked = notChecked.map(({ label }) => label.es).join('; ');
  return prose('closing', es('Alcance de la revisión'), [
    es(
      unchecked
        ? `No figura en la planilla, y por eso no se controló: ${unchecked}.`
        : 'Se controlaron las ponderaciones, los índices, los cocientes, el factor, el monto a redeterminar y el incremento.',
    ),
    unread.length > 0 &&
      es(
        `No se controlaron las celdas ${unread
          .slice(0, 30)
          .map(({ cell }) => cell)
          .join(', ')}${unread.length > 30 ? ' y otras' : ''}.`,
      ),
    ...warnings.map((one) => es(cited(one))),
    obstacles.length > 0 && es(`Aparte del cálculo, se hace notar: ${obstacles.map(cited).join(' ')}`),
    es(holds ? 'Esta nota no aprueba la redeterminación.' : 'Se solicita presentar la planilla corregida.'),
    es('Sin otro particular, saludo a usted atentamente.'),
  ]);
}
