import type { DifferenceCertificate, LateInterest, Statement } from '@redet/contracts';
import {
  ADVANCE_KIND_LABELS,
  AMOUNT_LABELS,
  CLAIM_KIND_LABELS,
  CONTRACT_STATUS_LABELS,
  GUARANTEE_KIND_LABELS,
  REQUEST_STATUS_LABELS,
  STANDING_FACTOR_NOTE,
  TERMINATION_CAUSE_LABELS,
} from '@redet/core';
import { day, figure, percent, said, t } from '../language';
import { type Column, facts, grouped, priceText, table } from '../output';
import { named } from './names';

/** A column of pesos, which is left out if they are all zero. */
function pesosColumn<Row>(
  heading: string,
  rows: readonly Row[],
  amount: (row: Row) => string | undefined,
): Column<Row> {
  const allZero = rows.every((row) => (amount(row) ?? '0.00') === '0.00');
  return [heading, (row) => (allZero ? undefined : grouped(amount(row))), 'right'];
}

export function statementText(statement: Statement): (string | undefined)[] {
  const { contract, title, regime, status, asOf, baseMonth, contractor, cuit, budgetLine, endsOn } = statement;
  return [
    `${contract}: ${title}\n${[t(regime, statement.regimeTitle), named(status, CONTRACT_STATUS_LABELS), contractor, cuit && `CUIT ${cuit}`, budgetLine && t(`budget line ${budgetLine}`, `partida ${budgetLine}`), t(`base month ${baseMonth}`, `mes base ${day(baseMonth)}`), endsOn && t(`ends ${endsOn}`, `termina el ${day(endsOn)}`), t(`as of ${asOf}`, `al ${day(asOf)}`)].filter(Boolean).join(' · ')}`,
    amounts(statement),
    ...redeterminations(statement),
    hadStandingFactor(statement) ? said(STANDING_FACTOR_NOTE) : undefined,
    ...certificates(statement),
    table(t('Sections, at base prices', 'Rubros, a precios básicos'), statement.sections, [
      [t('section', 'rubro'), (one) => one.title ?? t('(none)', '(ninguno)')],
      [t('contracted', 'contratado'), (one) => grouped(one.baseAmount), 'right'],
      [t('certified', 'certificado'), (one) => grouped(one.certifiedBase), 'right'],
    ]),
    table(t('Current unit prices', 'Precios unitarios vigentes'), statement.items, [
      [t('item', 'ítem'), (one) => one.id],
      [t('section', 'rubro'), (one) => one.section],
      [t('description', 'descripción'), (one) => one.description],
      [t('unit', 'unidad'), (one) => one.unit],
      [t('quantity', 'cantidad'), (one) => grouped(one.quantity), 'right'],
      [t('certified', 'certificado'), (one) => grouped(one.certifiedQuantity), 'right'],
      [t('base price', 'precio básico'), (one) => priceText(one.unitPrice), 'right'],
      [t('current price', 'precio vigente'), (one) => grouped(one.currentUnitPrice), 'right'],
    ]),
    ...securities(statement),
    ...life(statement),
    settlement(statement),
  ];
}

function amounts(statement: Statement): string | undefined {
  const {
    baseAmount,
    contractAmount,
    definitiveBalance,
    definitiveRedeterminations,
    fineBase,
    guaranteeRequired,
    guaranteePosted,
  } = statement;
  return facts(
    t('Amounts', 'Montos'),
    [
      [said(AMOUNT_LABELS.baseAmount), grouped(baseAmount)],
      [said(AMOUNT_LABELS.contractAmount), grouped(contractAmount)],
      [
        said(AMOUNT_LABELS.definitiveBalance),
        definitiveRedeterminations.length > 0 ? grouped(definitiveBalance) : undefined,
      ],
      [said(AMOUNT_LABELS.fineBase), grouped(fineBase)],
      [said(AMOUNT_LABELS.guaranteeRequired), grouped(guaranteeRequired)],
      [said(AMOUNT_LABELS.guaranteePosted), grouped(guaranteePosted)],
    ],
    'right',
  );
}

function hadStandingFactor({ settings, redeterminations: approved, certificates: issued }: Statement): boolean {
  return settings.reprices === 'OWN_MONTH' && approved.some(({ month }) => !issued.some((one) => one.month === month));
}

function doubtOn({ unchecked, assumed }: { unchecked: boolean; assumed: boolean }): string | undefined {
  if (unchecked) return t('unchecked', 'sin controlar');
  return assumed ? t('assumed indices', 'índices supuestos') : undefined;
}

function redeterminations({
  redeterminations: approved,
  definitiveRedeterminations,
  requests,
  modifications,
}: Statement): (string | undefined)[] {
  return [
    table(t('Redeterminations', 'Redeterminaciones'), approved, [
      [t('request', 'solicitud'), (one) => one.request],
      [t('month', 'mes'), (one) => day(one.month)],
      [t('scope', 'alcance'), (one) => (one.scope === 'LABOUR' ? t('labour', 'mano de obra') : undefined)],
      [t('applies from', 'rige desde'), (one) => day(one.appliesFrom)],
      [t('variation', 'variación'), (one) => percent(one.variation), 'right'],
      ['factor', (one) => figure(one.factor), 'right'],
      [t('multiplier', 'multiplicador'), (one) => figure(one.multiplier), 'right'],
      [t('remaining base', 'faltante'), (one) => grouped(one.remainingBase), 'right'],
      [t('increase', 'incremento'), (one) => grouped(one.increase), 'right'],
      ['', doubtOn],
    ]),
    table(t('Definitive redeterminations', 'Redeterminaciones definitivas'), definitiveRedeterminations, [
      [t('request', 'solicitud'), (one) => one.request],
      [t('approved', 'aprobado'), (one) => day(one.approvedOn)],
      [t('certificates', 'certificados'), (one) => one.certificates.length, 'right'],
      [t('balance', 'saldo'), (one) => grouped(one.balance), 'right'],
      pesosColumn(t('taxes', 'tributos'), definitiveRedeterminations, (one) => one.taxAdjustment),
      pesosColumn(t('retention', 'fondo de reparo'), definitiveRedeterminations, (one) => one.retention),
      [
        t('net payable', 'neto a pagar'),
        (one) => (one.netPayable === one.balance ? undefined : grouped(one.netPayable)),
        'right',
      ],
      ['', doubtOn],
    ]),
    table(
      t('Open requests', 'Solicitudes en trámite'),
      requests.filter(({ decidedOn }) => !decidedOn),
      [
        [t('request', 'solicitud'), (one) => one.request],
        [t('month', 'mes'), (one) => day(one.month) || t('definitive', 'definitiva')],
        [t('filed', 'presentada'), (one) => day(one.requestedOn)],
        [t('status', 'estado'), (one) => named(one.status, REQUEST_STATUS_LABELS)],
        [
          t('lacks', 'falta'),
          (one) =>
            [
              ...(one.needsWaiver && !one.waiverSignedOn ? [t('waiver', 'renuncia')] : []),
              ...one.checklist.flatMap(({ code, description, enclosed }) => (enclosed ? [] : t(code, description))),
            ].join(', '),
        ],
      ],
    ),
    table(t('Modifications', 'Modificaciones'), modifications, [
      [t('on', 'fecha'), (one) => day(one.on)],
      [t('act', 'acto'), (one) => one.act],
      [t('base amount', 'monto básico'), (one) => grouped(one.baseAmount), 'right'],
      [t('adjustment', 'ajuste'), (one) => grouped(one.adjustment), 'right'],
    ]),
  ];
}

function certificates({ certificates: rows, periods }: Statement): (string | undefined)[] {
  return [
    table(t('Certificates', 'Certificados'), rows, [
      [t('certificate', 'certificado'), (one) => day(one.id)],
      [t('number', 'número'), (one) => one.number],
      [t('base', 'básico'), (one) => grouped(one.baseAmount), 'right'],
      [t('adjusted', 'ajustado'), (one) => grouped(one.adjustedAmount), 'right'],
      pesosColumn(t('definitive', 'definitiva'), rows, (one) => one.definitiveAmount),
      pesosColumn(t('taxes', 'tributos'), rows, (one) => one.taxAdjustment),
      pesosColumn(t('advance repaid', 'descuento de anticipo'), rows, (one) => one.advanceRepayment),
      pesosColumn(t('retention', 'fondo de reparo'), rows, (one) => one.retention),
      pesosColumn(t('fines', 'multas'), rows, (one) => one.fines),
      pesosColumn(t('balance deducted', 'saldo descontado'), rows, (one) => one.balanceDeducted),
      [t('net payable', 'neto a pagar'), (one) => grouped(one.netPayable), 'right'],
      pesosColumn(t('paid', 'pagado'), rows, (one) => one.paid),
      pesosColumn(t('netted', 'compensado'), rows, (one) => one.netted),
      ['', (one) => one.hold && t('held', 'retenido')],
    ]),
    table(
      t('Adjustments, each a paper of its own', 'Ajustes de cada certificado'),
      rows.flatMap(({ id, adjustments }) => adjustments.map((one) => ({ id, ...one }))),
      [
        [t('certificate', 'certificado'), (one) => day(one.id)],
        [t('request', 'solicitud'), (one) => one.request],
        [t('applied', 'aplicado'), (one) => figure(one.applied), 'right'],
        [t('redetermined', 'redeterminado'), (one) => grouped(one.redetermined), 'right'],
        [t('increase', 'incremento'), (one) => grouped(one.increase), 'right'],
        [t('advance’s part', 'parte del anticipo'), (one) => grouped(one.advancePart), 'right'],
        [t('approved', 'aprobado'), (one) => grouped(one.approved), 'right'],
        [
          t('withheld', 'retenido'),
          (one) => one.withholdings.map(({ amount }) => grouped(amount)).join(' + '),
          'right',
        ],
        [t('net payable', 'neto a pagar'), (one) => grouped(one.netPayable), 'right'],
        ['', (one) => (one.isLate ? t('late', 'obra atrasada') : undefined)],
      ],
    ),
    table(
      t('Adjustments taken back with work undone', 'Ajustes de los trabajos descontados'),
      rows.filter(({ adjustmentUndone = '0.00' }) => adjustmentUndone !== '0.00'),
      [
        [t('certificate', 'certificado'), (one) => day(one.id)],
        [t('in its adjusted amount', 'incluido en su monto ajustado'), (one) => grouped(one.adjustmentUndone), 'right'],
      ],
    ),
    table(
      t('Periods waiting for an index', 'Períodos a la espera de un índice'),
      periods.filter(({ pending }) => pending),
      [
        [t('from', 'desde'), (one) => day(one.from)],
        [t('to', 'hasta'), (one) => day(one.to)],
        [t('base', 'básico'), (one) => grouped(one.baseAmount), 'right'],
      ],
    ),
  ];
}

function securities({ advances, withholdings, guarantees, fines }: Statement): (string | undefined)[] {
  return [
    table(t('Advances', 'Anticipos'), advances, [
      [t('kind', 'tipo'), (one) => named(one.kind, ADVANCE_KIND_LABELS)],
      [t('paid on', 'pagado el'), (one) => day(one.on)],
      [t('share', 'porcentaje'), (one) => percent(one.rate), 'right'],
      [t('amount', 'monto'), (one) => grouped(one.amount), 'right'],
      pesosColumn(t('top-up owed', 'complemento adeudado'), advances, (one) => one.shortfall),
      [t('repaid', 'descontado'), (one) => grouped(one.repaid), 'right'],
      pesosColumn(t('recovered', 'recuperado'), advances, (one) => one.recovered),
      [t('outstanding', 'pendiente'), (one) => grouped(one.outstanding), 'right'],
    ]),
    table(t('Withholdings', 'Retenciones'), withholdings, [
      [t('withholding', 'retención'), (one) => one.name],
      [t('rate', 'porcentaje'), (one) => percent(one.rate), 'right'],
      pesosColumn(t('guaranteed', 'sustituido'), withholdings, (one) => one.guaranteed),
      [t('withheld', 'retenido'), (one) => grouped(one.withheld), 'right'],
      pesosColumn(t('released', 'devuelto'), withholdings, (one) => one.released),
      pesosColumn(t('set off', 'compensado'), withholdings, (one) => one.setOff),
      [t('held', 'en poder del comitente'), (one) => grouped(one.held), 'right'],
    ]),
    table(t('Guarantees', 'Garantías'), guarantees, [
      [t('kind', 'tipo'), (one) => named(one.kind, GUARANTEE_KIND_LABELS)],
      [t('in place of', 'sustituye a'), (one) => one.withholding],
      [t('required', 'exigida'), (one) => grouped(one.required), 'right'],
      [t('posted', 'constituida'), (one) => grouped(one.posted), 'right'],
      [t('shortfall', 'por constituir'), (one) => grouped(one.shortfall), 'right'],
    ]),
    table(t('Fines', 'Multas'), fines, [
      [t('fine', 'multa'), (one) => one.id],
      [t('on', 'fecha'), (one) => day(one.on)],
      [t('fine base', 'base de multas'), (one) => grouped(one.fineBase), 'right'],
      [t('amount', 'monto'), (one) => grouped(one.amount), 'right'],
      [t('outstanding', 'pendiente'), (one) => grouped(one.outstanding), 'right'],
      [t('reason', 'motivo'), (one) => one.reason],
      ['', (one) => (one.firm ? undefined : t('not firm', 'no firme'))],
    ]),
  ];
}

function life({ suspensions, assignments, claims, termination, notDoneAmount }: Statement): (string | undefined)[] {
  return [
    table(t('Suspensions', 'Suspensiones'), suspensions, [
      [t('from', 'desde'), (one) => day(one.from)],
      [t('resumed', 'reanudada'), (one) => day(one.resumedOn)],
      [t('days', 'días'), (one) => one.days, 'right'],
      [t('reason', 'motivo'), (one) => one.reason],
    ]),
    table(t('Assignments', 'Cesiones'), assignments, [
      [t('on', 'fecha'), (one) => day(one.on)],
      [t('from', 'cedente'), (one) => one.from],
      [t('to', 'cesionario'), (one) => one.to],
      [t('balance handed over', 'saldo cedido'), (one) => grouped(one.balance), 'right'],
    ]),
    table(t('Termination', 'Rescisión'), termination ? [termination] : [], [
      [t('on', 'fecha'), (one) => day(one.on)],
      [t('cause', 'causa'), (one) => named(one.cause, TERMINATION_CAUSE_LABELS)],
      [t('act', 'acto'), (one) => one.act],
      [t('work not done', 'trabajos no ejecutados'), () => grouped(notDoneAmount), 'right'],
    ]),
    table(t('Interest, compensation and damages', 'Intereses, indemnizaciones y daños'), claims, [
      [t('on', 'fecha'), (one) => day(one.on)],
      [t('kind', 'tipo'), (one) => named(one.kind, CLAIM_KIND_LABELS)],
      [t('amount', 'monto'), (one) => grouped(one.amount), 'right'],
      [t('reason', 'motivo'), (one) => one.reason],
    ]),
  ];
}

export function differencesText(papers: readonly DifferenceCertificate[]): string | undefined {
  return table(
    t('Certificates of differences, already counted above', 'Certificados de diferencias, ya contados arriba'),
    papers,
    [
      [t('number', 'número'), (one) => one.number],
      [t('request', 'solicitud'), (one) => one.request],
      [t('issued', 'emitido'), (one) => day(one.on)],
      [t('amount', 'monto'), (one) => grouped(one.amount), 'right'],
      [t('net payable', 'neto a pagar'), (one) => grouped(one.netPayable), 'right'],
      [t('outstanding', 'pendiente'), (one) => grouped(one.outstanding), 'right'],
    ],
  );
}

export function interestText({ certificates: rows, missing }: LateInterest): string | undefined {
  if (missing)
    return t(
      `Interest on late payment cannot be worked out. ${said(missing)}`,
      `No pueden calcularse los intereses por mora. ${said(missing)}`,
    );
  return table(
    t(
      'Interest accrued, and not owed until an act recognises it',
      'Intereses devengados, que no se deben hasta que un acto los reconozca',
    ),
    rows,
    [
      [t('certificate', 'certificado'), (one) => day(one.certificate)],
      [t('late from', 'en mora desde'), (one) => day(one.from)],
      [t('days', 'días'), (one) => one.days, 'right'],
      [t('interest', 'intereses'), (one) => grouped(one.accrued), 'right'],
    ],
  );
}

function settlement({
  settlement: { due, paid, balance, retentionHeld, advanceOwedBack, balanceOnRecognised },
  certificates: rows,
}: Statement): string | undefined {
  const recognised = rows.some(({ recognisedAdjustment }) => recognisedAdjustment !== undefined);
  return facts(
    t('Settlement', 'Liquidación'),
    [
      [t('Due to the contractor', 'Corresponde al contratista'), grouped(due)],
      [t('Paid', 'Pagado'), grouped(paid)],
      [
        balance.startsWith('-')
          ? t('Balance, owed to the State', 'Saldo a favor del Estado')
          : t('Balance, owed to the contractor', 'Saldo a favor del contratista'),
        grouped(balance),
      ],
      [
        t('Retention held, within that', 'Fondo de reparo retenido, incluido en él'),
        retentionHeld === '0.00' ? undefined : grouped(retentionHeld),
      ],
      [
        t('Advance to come back, netted in that', 'Anticipo por devolver, ya descontado'),
        advanceOwedBack === '0.00' ? undefined : grouped(advanceOwedBack),
      ],
      [
        t('Definitive against recognised', 'Definitiva frente a lo reconocido'),
        recognised ? grouped(balanceOnRecognised) : undefined,
      ],
    ],
    'right',
  );
}
