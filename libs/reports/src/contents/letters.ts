import { checklistOf, contractorOf, needsWaiver, regimeOf } from '@redet/contracts';
import { type Words, words } from '@redet/core';
import { type Part, prose } from '../document';
import type { ReportSubject } from '../kinds';
import { EN, ES, said } from '../notation';
import { blank, placeAndDate } from './phrases';
import { officeOf, signatures } from './record';
import type { RequestCase } from './request-case';

const REPRESENTATIVE = words(
  'The contractor’s legal representative or attorney',
  'Representante legal o apoderado del contratista',
);

/** The request note and the waiver, ready to sign. `asks` says what is requested, after "to request". */
export function lettersOf(subject: ReportSubject, matter: RequestCase, asks: Words): Part[] {
  const { request, before, rules } = matter;
  const { place } = officeOf(subject) ?? {};
  const isWaived = needsWaiver(before, request) || rules.settings.waiver === 'BEFORE_PAYMENT';
  return [
    ...(request.filed.data.entry.startedBy === 'AUTHORITY' ? [] : [requestNote(matter, place, asks)]),
    ...(isWaived ? [waiver(matter, place)] : []),
  ];
}

/** With room to write in by hand. */
const orBlank = (text: string | undefined, en: string, es: string): Words =>
  text === undefined ? words(blank(en, 28), blank(es, 28)) : words(text);

function heading({ request, before }: RequestCase, place: string | undefined, day: string | undefined): Words[] {
  const { reference, title } = before.offer.data.entry;
  const authority = orBlank(before.offer.data.entry.authority, 'authority', 'comitente');
  const file = (name: string): string => (reference ? `\n${name} ${reference}` : '');
  return [
    placeAndDate(place, day),
    words(`To the contracting authority\n${authority.en}`, `Al comitente\n${authority.es}\nS / D`),
    words(
      `Re: “${title}”\nContract ${before.id}, request ${request.id}${file('File')}`,
      `Ref.: «${title}»\nContrato ${before.id}, solicitud ${request.id}${file('Expediente')}`,
    ),
  ];
}

function requestNote(matter: RequestCase, place: string | undefined, asks: Words): Part {
  const { request, before } = matter;
  const figures = regimeOf(before);
  const contractor = orBlank(contractorOf(before), 'contractor', 'contratista');
  const { claimed } = request.filed.data.entry;
  const enclosures = checklistOf(before, request)
    .filter(({ code }) => code !== 'note')
    .map(({ description }, index) => `\n${index + 1}. ${description}`)
    .join('');
  return {
    title: words('Request note', 'Nota de solicitud'),
    sheet: words('Note', 'Nota'),
    layout: 'letter',
    blocks: [
      prose('requestNote', undefined, [
        ...heading(matter, place, request.filed.on),
        words(
          `On behalf of ${contractor.en}, I write under the regime “${figures.regimeTitle}” to request ${asks.en}`,
          `En representación de ${contractor.es}, y en el marco del régimen «${figures.regimeTitle}», me dirijo a usted para solicitar ${asks.es}`,
        ),
        claimed !== undefined &&
          words(`The amount claimed is ${EN.money(claimed)}.`, `El monto reclamado es de ${ES.money(claimed)}.`),
        words(
          `I enclose the calculation, with the indices used and their publications${enclosures ? `, and these documents:${enclosures}` : '.'}`,
          `Acompaño el cálculo, con los índices utilizados y sus publicaciones${enclosures ? `, y la siguiente documentación:${enclosures}` : '.'}`,
        ),
        words('Yours faithfully,', 'Sin otro particular, saludo a usted atentamente.'),
      ]),
      signatures(REPRESENTATIVE),
    ],
  };
}

/** SOFSE 3.8 reaches up to the approval. National art. 11 and Decreto 290/2021 reach what comes of the redetermination. */
function reachOf({ request, rules }: RequestCase): Words {
  if (rules.settings.waiver === 'BEFORE_PAYMENT') {
    return words(
      'that may result from this redetermination, interest included',
      'que resulten de esta redeterminación, incluidos los intereses',
    );
  }
  return request.filed.data.entry.month === undefined
    ? words(
        'that may result from this redetermination or from the time at which it is applied, whether already brought or yet to be brought, before the administration or in court',
        'que resulten de esta redeterminación o del momento en que se la aplica, ya presentado o por presentarse, ante la Administración o ante la Justicia',
      )
    : words(
        'against the authority, up to the day on which this redetermination is approved',
        'contra el comitente, hasta el día en que se apruebe esta redeterminación',
      );
}

function waiver(matter: RequestCase, place: string | undefined): Part {
  const { request, before } = matter;
  const contractor = orBlank(contractorOf(before), 'contractor', 'contratista');
  const signer = orBlank(request.waiver?.data.entry.signedBy, 'name', 'nombre');
  const article = before.articles.waiver ? ` (${before.articles.waiver})` : '';
  const reach = reachOf(matter);
  return {
    title: words('Waiver of claims', 'Renuncia a reclamos'),
    sheet: words('Waiver', 'Renuncia'),
    layout: 'letter',
    blocks: [
      prose('waiver', undefined, [
        ...heading(matter, place, request.waiver?.on),
        words(
          `I, ${signer.en}, identity document ${blank('number', 14)}, as legal representative or attorney of ${contractor.en}, state that the contractor waives every claim for higher costs, compensation, unproductive expenses or alleged losses of any kind ${reach.en}.`,
          `Quien suscribe, ${signer.es}, DNI ${blank('número', 14)}, como representante legal o apoderado de ${contractor.es}, declara que el contratista renuncia a todo reclamo por mayores costos, compensaciones, gastos improductivos o supuestos perjuicios de cualquier naturaleza ${reach.es}.`,
        ),
        said((_n, t) =>
          needsWaiver(before, request)
            ? t(
                `This waiver is given so that request ${request.id} may be approved${article}.`,
                `Esta renuncia se presenta para que pueda aprobarse la solicitud ${request.id}${article}.`,
              )
            : t(
                `This waiver is given so that what request ${request.id} adds may be paid${article}.`,
                `Esta renuncia se presenta para que pueda pagarse lo que resulta de la solicitud ${request.id}${article}.`,
              ),
        ),
      ]),
      signatures(REPRESENTATIVE),
    ],
  };
}
