import { readContractSheet, type SheetOptions } from '@redet/intake';
import { Refusal } from '@redet/core';
import { text, workbook } from './files';

// Invented sheets with a figure or a word that changes what the others mean. Each is read right, or asked about.

type Given = string | Record<string, string>;

const cellsOf = (rows: string) =>
  rows.split('\n').map((row) => row.split(';').map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)));

/** What was read, in short, or the code of the refusal. */
async function reading(given: Given, options?: SheetOptions): Promise<string> {
  const bytes =
    typeof given === 'string'
      ? text(given)
      : workbook(Object.fromEntries(Object.entries(given).map(([name, rows]) => [name, cellsOf(rows)])));
  try {
    const { items, plan, numberedPlan, certificates } = await readContractSheet(bytes, 'f', options);
    return [
      ...items.map(({ id, quantity, unitPrice }) => `${id}:${quantity}×${unitPrice}`),
      ...plan.map(({ month, cumulative }) => `${month}:${cumulative}`),
      ...numberedPlan.map(({ monthNumber, cumulative }) => `${monthNumber}:${cumulative}`),
      ...certificates.flatMap(({ month, number, amount, lines }) => [
        month,
        number && `#${number}`,
        amount,
        ...lines.map((line) => `${line.item}:${line.quantity ?? line.share ?? line.amount}`),
      ]),
    ]
      .filter(Boolean)
      .join(' ');
  } catch (error) {
    if (error instanceof Refusal) return error.code;
    throw error;
  }
}

type Case = [name: string, given: Given, expected: string, options?: SheetOptions];
const each = (...cases: Case[]) => {
  for (const [name, given, expected, options] of cases)
    test(name, async () => expect(await reading(given, options)).toBe(expected));
};
const choosing = (role: string, column: string) => ({ columns: [{ role, column }] });

describe('a budget', () => {
  const HEAD = 'Ítem;Descripción;Unidad;Cantidad;Precio unitario;Importe\n';
  const [ONE, TWO] = ['1;Zanjeo;m3;10;400;4000\n', '2;Cañería;m;20;750;15000\n'];
  const [BUDGET, COSTS] = [HEAD + ONE + TWO, HEAD.replace('Precio', 'Costo') + ONE + TWO];
  const RESTARTED = { Agua: HEAD + ONE, Cloaca: `${HEAD}1;Colector;m;20;750;15000` };
  const RIGHT = '1:10×400 2:20×750';
  each(
    [
      'costs, with the coefficient on another sheet',
      { Presupuesto: COSTS, K: 'Concepto;Valor\nCosto;1\nCoeficiente resumen;1,5' },
      'TOTAL_UNSETTLED',
    ],
    ['costs, under "K ="', `K = 1,5\n\n${COSTS}`, 'TOTAL_UNSETTLED'],
    [
      'costs, with their prices in a summary',
      { Resumen: 'Rubro;Costo;Precio\nA;4000;6000\nB;15000;22500\nTotal;19000;28500', Presupuesto: COSTS },
      'TOTAL_UNSETTLED',
    ],
    [
      'a revision on another sheet',
      { Presupuesto: BUDGET, 'Rev 2': BUDGET.replace('400;4000', '500;5000') },
      'AMBIGUOUS_TABLE',
    ],
    ['a list of materials on another sheet', { Presupuesto: BUDGET, Materiales: `${HEAD}1;Arena;m3;2;30;60` }, RIGHT],
    [
      'an alternative offer below',
      `${BUDGET}\nAlternativa\n${BUDGET.replace('400;4000', '500;5000')}`,
      'AMBIGUOUS_TABLE',
    ],
    ['sheets that each number their items', RESTARTED, 'AMBIGUOUS_TABLE'],
    ['the same, once both are named', RESTARTED, '1.1:10×400 2.1:20×750', { sheet: 'Agua+Cloaca' }],
    [
      'the foot of all the sheets on the last',
      { A: HEAD + ONE, B: `${HEAD}${TWO};Total;;;;19000\n;IVA 21%;;;;3990\n;Total con IVA;;;;22990` },
      '1:10×484 2:20×907.5',
    ],
    ['options under its total', `${BUDGET};Total;;;;19000\n3;Luminarias;u;2;500;1000`, 'TOTAL_UNSETTLED'],
    ['a section of extras, and no total', `${BUDGET}Adicional N° 1\n3;Vereda;m2;10;100;1000`, 'TOTAL_UNSETTLED'],
    ['a total of materials above its total', `${BUDGET};Total materiales;;;;8000\n;Total;;;;19000`, RIGHT],
    ['an exchange rate above it', `Tipo de cambio (USD): 1100\n\n${BUDGET}`, RIGHT],
    ['a discount in a note', `${BUDGET}Se ofrece un descuento del 5% sobre los precios`, 'TOTAL_UNSETTLED'],
    ['the VAT that its total includes', `${BUDGET};Total;;;;19000\n;IVA 21%;;;;3297,52`, RIGHT],
    ['only redetermined prices', BUDGET.replace('unitario', 'unitario redeterminado'), 'AMBIGUOUS_COLUMNS'],
    [
      'a "Precio" that its incidences show to be amounts',
      'Ítem;Cantidad;Precio;Incidencia\n1;10;4000;20%\n2;20;16000;80%',
      'AMBIGUOUS_COLUMNS',
    ],
    ['amounts that its total confirms', 'Ítem;Cantidad;Monto\n1;10;4000\n2;20;15000\nTotal;;19000', RIGHT],
    ['months that no amount confirms', 'Ítem;Cantidad;Meses;Precio unitario\n1;10;12;400', 'AMBIGUOUS_COLUMNS'],
    [
      'the same, once they are named',
      'Ítem;Cantidad;Meses;Precio unitario\n1;10;12;400',
      '1:120×400',
      choosing('times', 'C'),
    ],
    ['a quantity under an unknown heading', BUDGET.replace('Cantidad', 'Volumen'), RIGHT],
    ['lettered sections priced as lump sums', `${HEAD}A;Red;gl;1;19000;19000\n${ONE}${TWO}`, RIGHT],
    ['an id above its figures', `${HEAD}1;Zanjeo\n;en roca;m3;10;400;4000\n${TWO}`, RIGHT],
    [
      'two items with one id, both in its total',
      `${HEAD}${ONE}1;Cañería;m;20;750;15000\n;Total;;;;19000`,
      '1:10×400 1-bis:20×750',
    ],
    ['a tender’s blank form', `${HEAD}1;Zanjeo;m3;10;0;0\n2;Cañería;m;20;0;0`, 'INVALID_INPUT'],
    ['a dollar sign in a column of its own', 'Ítem;Cantidad;;Precio unitario\n1;10;U$S;400', 'OTHER_CURRENCY'],
  );
});

describe('rows that may be no part of a budget', () => {
  const HEAD = 'Ítem;Descripción;Cantidad;Precio unitario';
  const FIRST = `${HEAD};Importe\n1;Zanjeo;10;400;4000\n2;Cañería;20;750;15000`;
  const TWO = `${FIRST}\n;TOTAL;;;19000\n\nMATERIALES A PROVEER\n3;Cemento;5;100;500\n;TOTAL;;;500`;
  const YEARS = `${HEAD}\n1;Zanjeo;10;400\n2;Ejercicio;2025;2026`;
  const ALL = '1:10×400 2:20×750 3:5×100';
  each(
    ['years over every column', `${FIRST}\n3;Ejercicio;2025;2026;2027`, '1:10×400 2:20×750'],
    ['years with nothing to tell', YEARS, 'TOTAL_UNSETTLED'],
    ['years that the total leaves out', `${YEARS}\n;Total;;4000`, '1:10×400'],
    ['figures like years that give their amount', `${HEAD};Importe\n1;Zanjeo;2000;2001;4002000`, '1:2000×2001'],
    ['a lump sum with dashes for figures', `${FIRST}\n3;Obrador;-;-;500\n;Total;;;19500`, '1:10×400 2:20×750 3:1×500'],
    ['a second table with its own total', TWO, 'TOTAL_UNSETTLED'],
    ['the same, accepted', TWO, ALL, { acceptTotals: true }],
    ['the same, under a total of both', `${TWO}\n;TOTAL GENERAL;;;19500`, ALL],
    ['totals that name their sections', TWO.replaceAll('TOTAL', 'Total rubro'), ALL],
    [
      'an item that is not quoted, and keeps its quantity',
      `${HEAD};Unidad\n1;Zanjeo;10;400;m\n2;Cartel (no cotiza);1;;u`,
      '1:10×400',
    ],
  );
});

describe('a bare "Presente"', () => {
  each(['is a quantity, as the released format has it', 'Ítem;Presente\n1;25\n2;40', '1:25 2:40']);
});

describe('a certificate', () => {
  each(['by sections', 'Rubro;Designación;% Anterior;% Presente;% Acumulado\n1;Suelos;50;25;75', '1:0.25']);
  const AMOUNTS = 'Ítem;Descripción;Importe presente\n1;Zanjeo;4000\n2;Cañería;3000\n';
  const PRICED = (heading: string, figure: string) => `Ítem;Cantidad;Precio unitario;${heading}\n1;10;400;${figure}`;
  const TIMES = 'Ítem;Cantidad;Anterior;Período;Acumulado\n1;100;20;10;30\n2;20;2;4;6';
  each(
    [
      'its number and month in its title',
      `CERTIFICADO DE OBRA Nº 04\nCorrespondiente al mes de: abril de 2025\n${TIMES}`,
      '2025-04 #4 1:10 2:4',
    ],
    ['a bare "% avance" in the first', `Certificado N° 1\n${PRICED('% avance', '30%')}`, '#1 1:3'],
    ['a bare "% avance" in a later one', `Certificado N° 3\n${PRICED('% avance', '30%')}`, 'AMBIGUOUS_COLUMNS'],
    [
      'the quantity contracted beside an unknown column',
      `Certificado N° 3\n${PRICED('Realiz.', '4')}`,
      'AMBIGUOUS_COLUMNS',
    ],
    [
      'a redetermination at its foot',
      `${AMOUNTS};Total;7000\n;Factor de redeterminación;1,2\n;Total redeterminado;8400`,
      '1:4000.00 2:3000.00',
    ],
    ['VAT after its deductions', `${AMOUNTS};Total;7000\n;Anticipo;700\n;IVA 21%;1323`, 'TOTAL_UNSETTLED'],
    ['redetermined amounts', `Certificado de redeterminación N° 2\n${AMOUNTS}`, 'AMBIGUOUS_COLUMNS'],
    ['bare fractions', 'Ítem;Cantidad;Presente\n1;100;0,1\n2;20;0,2', 'AMBIGUOUS_COLUMNS'],
    ['a lettered section', AMOUNTS.replace('1;', 'A;Red;7000\n1;'), '1:4000.00 2:3000.00'],
    ['a list with net amounts alone', 'Mes;Certificado;Importe neto\nmar-25;1;9000', 'AMBIGUOUS_COLUMNS'],
    [
      'a list with an advance and a redetermination',
      'Mes;Certificado;Monto básico;Monto neto\nfeb-25;Anticipo;600;600\nmar-25;1;1000;850\nmar-25;1 redet.;200;190',
      '2025-03 #1 1000.00',
    ],
    ['a list whose shares never fall', 'Mes;Certificado;%\nmar-25;1;30%\nabr-25;2;90%', 'AMBIGUOUS_COLUMNS'],
    [
      'its acta on another sheet',
      { Acta: `Mes: abril 2025\n${TIMES}`, 'Cert 2': `Mes: abril 2025\n${AMOUNTS}` },
      '2025-04 #2 1:10 2:4',
    ],
  );
});

describe('a plan', () => {
  const HEAD = 'Plan de trabajos\nConcepto;Mes 1;Mes 2;Mes 3\n';
  const RIVALS = `${HEAD}Acumulado original;20%;70%;100%\nAcumulado reprogramado;10%;60%;100%`;
  const YEARLESS = 'Plan de trabajos\nConcepto;Diciembre;Enero\nAvance acumulado;40%;100%';
  const RIGHT = '1:0.2 2:0.7 3:1';
  each(
    ['two curves', RIVALS, 'AMBIGUOUS_COLUMNS'],
    ['the same, once its row is named', RIVALS, RIGHT, choosing('cumulative', '3')],
    [
      'a financial curve under the physical one',
      `${HEAD}Avance físico acumulado;20%;70%;100%\nAvance financiero acumulado;28%;73%;100%`,
      RIGHT,
    ],
    [
      'what was done, under what was planned',
      'Concepto;;Mes 1;Mes 2;Mes 3\nPrevisto;Mensual;20%;50%;30%\n;Acumulado;20%;70%;100%\nReal;Mensual;10%;20%\n;Acumulado;10%;30%',
      RIGHT,
    ],
    [
      'a column for the advance',
      'Concepto;Anticipo;Mes 1;Mes 2;Mes 3\nInversión acumulada;6000;16800;43800;60000',
      RIGHT,
    ],
    [
      'pesos that fall short of the contract',
      'Monto del contrato: $ 100.000,00\nMes;Importe\n1;12000\n2;30000',
      'TOTAL_UNSETTLED',
    ],
    [
      'pesos that fall short of their total',
      'Concepto;Mes 1;Mes 2;Total\nInversión mensual;12000;30000;60000',
      'TOTAL_UNSETTLED',
    ],
    ['pesos titled as cumulative', 'Curva de inversión acumulada\nMes;Importe\n1;12000\n2;42000', 'AMBIGUOUS_COLUMNS'],
    ['months with no year', YEARLESS, 'INVALID_INPUT'],
    ['the same, once the first is given', YEARLESS, '2025-12:0.4 2026-01:1', { firstMonth: '2025-12' }],
  );
});
