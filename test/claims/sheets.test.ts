import { Claim } from '@redet/audit';
import { readClaim } from '@redet/intake';
import { utils, write } from '@e965/xlsx';
import { refusal } from '../support/ledger';
import { EVEN_PLAN, millionUnder, Story } from '../support/story';

// Figures to check in the head. Labour goes from 1,000 to 1,234.5 and cement from 2,000 to 2,333.3, at 60% and 40%:
// 0.7407 + 0.46666 = 1.20736, so the factor is 1.2074. Of the million, 200,000 is done: the increase is 165,920.

const FORMULA = [
  { name: 'Mano de obra', weight: '0.6', series: 'icc:mano-de-obra' },
  { name: 'Cemento', weight: '0.4', series: 'ipib:37440-1' },
];

function storyUnder(regime = 'sofse-works', offer: any = {}, signing = {}) {
  const story = new Story()
    .publish('icc:mano-de-obra', {
      '2024-12': '950',
      '2025-01': '1000',
      '2025-04': '1150',
      '2025-07': '1200',
      '2025-08': '1234.5',
    })
    .publish('ipib:37440-1', {
      '2024-12': '1900',
      '2025-01': '2000',
      '2025-04': '2300',
      '2025-07': '2310',
      '2025-08': '2333.3',
    });
  const sofse = regime === 'sofse-works' && { baseMonth: 'OFFER_MONTH', indexSignificantDigits: 0, components: [] };
  millionUnder(
    regime,
    { on: '2025-01-20', formula: FORMULA, ...offer, settings: { ...sofse, ...offer.settings } },
    signing,
    story,
  );
  story.certify('2025-03', '20');
  return story;
}

const PLAIN = storyUnder();

async function check(sheet: string | Buffer, options: any = {}, story = PLAIN) {
  const claim = new Claim(story.contract('2025-09-20'), { request: 'R', month: '2025-08', scope: options.scope });
  return claim.check(await readClaim(Buffer.from(sheet), 'claim.csv', claim.hints, options), options);
}

const found = async (...given: Parameters<typeof check>) =>
  (await check(...given)).findings.map(({ cell, right, effect, cause }) =>
    [cell, right, effect, cause?.en].filter(Boolean).join(' '),
  );

const HEAD = 'Insumo;Ponderación;Índice base;Índice actual;Variación\n';
const TERMS = `${HEAD}Mano de obra;0,6;1000;1234,5;1,2345\nCemento;0,4;2000;2333,3;1,16665\n`;
const summary = (factor = '1,2074', remaining = '800.000,00', increase = '165.920,00') =>
  `Factor;${factor}\nFaltante;${remaining}\nIncremento;${increase}\n`;

function workbook(sheets: Record<string, unknown[][]>): Buffer {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

test('a mistake in a term’s own block is found at its cell', async () => {
  const block = (name: string, weight: string, old: string, now: string) =>
    `${name}\nPonderación;${weight}\nÍndice base;${old}\nÍndice actual;${now}\n\n`;
  const sheet = block('Mano de obra', '0,6', '1000', '1234,5') + block('Cemento', '0,4', '1900', '2333,3') + summary();
  expect(await found(sheet)).toEqual([expect.stringMatching(/^B8 2000 /)]);
});

describe('other layouts', () => {
  const SHEETS: Record<string, string> = {
    'the summary straight under the terms': TERMS + summary(),
    'a block for each term, with its source': `Insumo: Mano de obra\nFuente;INDEC\nPeso (a1);0,6\nÍndice base (MO0);1000\nÍndice actual (MO1);1234,5\nInsumo: Cemento\nFuente;INDEC\nPeso (a2);0,4\nÍndice base (C0);2000;cuadro 2\nÍndice actual (C1);2333,3\n${summary()}`,
    'a block for each term, with its weight beside its name': `Mano de obra;60%\nene-25;1000\nago-25;1234,5\n\nCemento;40%\nene-25;2000\nago-25;2333,3\n\n${summary()}`,
    'labels and figures in one cell': `${TERMS}\nFactor de redeterminación: 1,2074\nSaldo a ejecutar: $ 800.000,00\nIncremento = $ 165.920,00`,
    'the summary beside the terms': `Insumo;Peso;Base;Actual;;Factor;1,2074\nMano de obra;60;1000;1234,5;;Faltante;800.000\nCemento;40;2000;2333,3;;Incremento;165.920`,
    'the summary in the table’s last column': `${TERMS}Factor;;;;1,2074\nFaltante;;;;800.000,00\nIncremento;;;;165.920,00`,
    'labels after their figures': `Variación;Índice actual;Índice base;Ponderación;Insumo\n1,2345;1234,5;1000;0,6;Mano de obra\n1,16665;2333,3;2000;0,4;Cemento\n1,2074;;;;Factor\n800.000,00;;;;Faltante\n165.920,00;;;;Incremento`,
    'numbered sections': `${TERMS}\n2;Cálculo del factor\nFactor;1,2074\n\n3;Saldo e incremento\nFaltante;800.000,00\nIncremento;165.920,00`,
    'the factor on the total’s row': `Rubro;Incidencia;Io;Ii;Ii/Io;Aporte\nM.O.;60%;1000;1234,5;1,2345;0,7407\nCemento;40%;2000;2333,3;1,1667;0,4667\nFactor de redeterminación;100%;;;;1,2074\nFaltante;800000\nIncremento;165920`,
    'the total as the only factor': `Rubro;Coef.;Io;Ii;Var. %;Var. ponderada\nMO;0,60;1000;1234,5;23,45;14,07\nCemento;0,40;2000;2333,3;16,67;6,67\nTOTAL;1,00;;;;20,74\nFaltante;800000\nIncremento;165920`,
    'the factor as a variation': `${TERMS}Variación;20,74%\nFaltante;800.000,00\nMonto redeterminado;965.920,00\nDiferencia;165.920,00`,
    'a column for each month': `Insumo;Peso;Índice ene-25;Índice abr-25;Var. abr-25;Índice ago-25;Var. ago-25\nMano de obra;0,6;1000;1150;1,15;1234,5;1,2345\nCemento;0,4;2000;2300;1,15;2333,3;1,1667\n${summary()}`,
    'months in words, and a publisher’s base': `Concepto;Ponderación (%);Índice (base 2015=100) Enero 2025;Índice (base 2015=100) Agosto 2025\nICC - Mano de obra;60;1.000,0;1.234,5*\nIPIB 37440-1;40;2.000,0;2.333,3*\n${summary()}`,
    'names that say nothing': `${HEAD}M1;0,4;2000;2333,3;1,16665\nJ;0,6;1000;1234,5;1,2345\n${summary()}`,
    'unknown names across': `Término;X1;X2\nPonderación;0,6;0,4\nÍndice base;1000;2000\nÍndice actual;1234,5;2333,3\n\n${summary()}`,
    'terms across with their total': `Concepto;Mano de obra;Cemento;Total\nPonderación;60%;40%;100%\nÍndice base;1000;2000\nÍndice actual;1234,5;2333,3\nVariación;1,2345;1,1667\nAporte;0,7407;0,4667;1,2074\n${summary()}`,
    'terms across with their codes': `Rubro;Mano de obra;Cemento\nCódigo;Inc. a);37440-1\nPeso;0,6;0,4\nMes base;1000;2000\nMes actual;1234,5;2333,3\n${summary()}`,
    'labels that say nothing, on the right figures': `${TERMS}K;1,2074\nS;800.000,00\nD;165.920,00`,
    'labels that end in a number': `${TERMS}Factor N° 2;1,2074\nFaltante;800000\nMonto de la redeterminación N° 2;165920\nTotal;1,00`,
    'thousands of pesos': `${TERMS}Factor;1,2074\nFaltante (miles de $);800\nIncremento (miles de $);166`,
    English: `Term,Weight,Base index,Current index,Ratio\nLabour,0.6,1000,1234.5,1.2345\nCement,0.4,2000,2333.3,1.16665\nFactor,1.2074\nRemaining amount,800000\nIncrease,165920`,
    'a letterhead': `Obra:;Escuela N° 12\nExpediente;4004\nPlazo (días);360\nFecha;20/09/2025\nMonto del contrato;$ 1.000.000,00\nMes base:;ene-25\n\n${TERMS}\n${summary()}Nuevo monto del contrato;$ 1.165.920,00`,
  };
  test.each(Object.entries(SHEETS))('%s', async (_, sheet) => {
    const clean = await check(sheet);
    expect(clean).toMatchObject({ findings: [], unread: [], increase: '165920.00', difference: '0.00' });
    expect(clean.notChecked.filter(({ figure }) => figure !== 'RATIO')).toEqual([]);
    expect(clean.rows.map(({ term }) => term).sort()).toEqual(['Cemento', 'Mano de obra']);
    const { findings } = await check(sheet.replace(/(2\.?)333([.,])3/, '$1310$20'));
    expect(findings).toMatchObject([{ figure: 'CURRENT_INDEX', term: 'Cemento', right: '2333.3', carried: false }]);
  });

  test('headings that say nothing are told by the table’s arithmetic', async () => {
    expect(
      await check(`Rubro;A;B;C;D\nMano de obra;0,6;1000;1234,5;1,2345\nCemento;0,4;2000;2333,3;1,16665\n${summary()}`),
    ).toMatchObject({ holds: true, notChecked: [] });
  });

  test('of a sheet for each month, the claim’s is read', async () => {
    const month = (name: string, labour: number, cement: number, factor: number) => [
      ['Insumo', 'Peso', 'ene-25', name],
      ['Mano de obra', 0.6, 1000, labour],
      ['Cemento', 0.4, 2000, cement],
      ['Factor', factor],
    ];
    const result = await check(
      workbook({ R1: month('abr-25', 1150, 2300, 1.15), R2: month('ago-25', 1234.5, 2333.3, 1.2074) }),
    );
    expect(result).toMatchObject({ holds: true, warnings: [{ message: { en: 'These sheets were not read: R1.' } }] });
  });

  test('weights that are multiplied out, or that stand beside their group’s', async () => {
    const inner = [
      { ...FORMULA[1], weight: '0.8' },
      { ...FORMULA[0], weight: '0.2' },
    ];
    const story = storyUnder(undefined, {
      formula: [
        { name: 'FM', weight: '0.5', terms: inner },
        { ...FORMULA[0], weight: '0.5' },
      ],
    });
    expect(await found(TERMS + summary(), {}, story)).toEqual([]);
    // 0.1 × 1.16665 more, on 800,000.
    expect(await found(TERMS.replace('0,4', '0,5') + summary('1,3240', undefined, '259.200,00'), {}, story)).toEqual([
      'B3 0.4 93280.00',
    ]);
    expect(await check(`${TERMS}FM;1,1802\n${summary()}`, {}, story)).toMatchObject({ findings: [], unread: [] });
    const beside = (weight: string) =>
      `Componente;Peso del componente;Insumo;Peso del insumo;Base;Actual\nFM;${weight};Cemento;0,8;2000;2333,3\n;;Mano de obra;0,2;1000;1234,5\nMO;0,5;;;1000;1234,5\n${summary()}`;
    expect(await found(beside('0,5'), {}, story)).toEqual([]);
    expect((await check(beside('0,55'), {}, story)).findings).toMatchObject([{ cell: 'B2', right: '0.5' }]);
  });
});

describe('one mistake is one finding', () => {
  test('a whole column of another month, with its heading', async () => {
    const sheet = `Insumo;Peso;ene-25;jul-25\nMano de obra;0,6;1000;1200\nCemento;0,4;2000;2310\n${summary('1,1820', undefined, '145.600,00')}`;
    expect((await check(sheet)).findings).toMatchObject([
      { cell: 'D1', stated: '2025-07', right: '2025-08', effect: '-20320.00', alike: [{ cell: 'D2' }, { cell: 'D3' }] },
    ]);
  });

  test('base and current indices exchanged', async () => {
    // 0.6 × 1000 / 1234.5 + 0.46666 = 0.95269.
    const sheet =
      TERMS.replace('1000;1234,5;1,2345', '1234,5;1000;0,8100') + summary('0,9527', undefined, '-37.840,00');
    expect((await check(sheet)).findings).toMatchObject([
      { cell: 'C2', effect: '-203760.00', alike: [{ cell: 'D2' }] },
    ]);
  });

  test('two mistakes are two, and their effects add up', async () => {
    // July's labour gives 0.72 + 0.46666 = 1.1867; then on the whole million.
    const result = await check(
      TERMS.replace('1234,5;1,2345', '1200;1,2') + summary('1,1867', '1.000.000,00', '186.700,00'),
    );
    expect(result.findings.map(({ cell, effect }) => [cell, effect])).toEqual([
      ['D2', '-16560.00'],
      ['B5', '37340.00'],
    ]);
    expect(result.difference).toBe('20780.00');
  });

  test('a slip that the later figures do not use', async () => {
    const { findings, difference } = await check(TERMS.replace('1234,5', '1243,5') + summary());
    expect(findings).toMatchObject([{ cell: 'D2', carried: false, effect: '4320.00', followers: [] }]);
    expect(difference).toBe('0.00');
  });

  test('a wrong weight in a sheet that adds variations', async () => {
    // 1 + 0.7 × 0.2345 + 0.4 × 0.16665 = 1.2308.
    expect(await found(TERMS.replace('0,6', '0,7') + summary('1,2308', undefined, '184.640,00'))).toEqual([
      'B2 0.6 18720.00',
    ]);
  });

  test('a term left out', async () => {
    expect(
      await found(`${HEAD}Mano de obra;0,6;1000;1234,5;1,2345\n${summary('0,7407', undefined, '-207.440,00')}`),
    ).toEqual(['B3 1.2074 -373360.00 B3 leaves out the term Cemento.']);
  });

  test('a chain that is measured from the base month', async () => {
    const story = storyUnder('municipal-works', { settings: { threshold: '0.01' } });
    story.redetermine('R1', '2025-04');
    // The step is 0.6 × 1234.5 / 1150 + 0.4 × 2333.3 / 2300 = 1.0499, and 1.15 × 1.0499 = 1.2074 as well.
    const { findings } = await check(TERMS + summary(undefined, undefined, '45.920,00'), {}, story);
    expect(findings).toMatchObject([{ cell: 'C2', right: '1150', alike: [{ cell: 'C3' }], effect: '0.00' }]);
  });
});

describe('a label with two meanings', () => {
  // A contract of 1,000, of which 800 remain: the increase is 165.92.
  const SMALL = storyUnder(undefined, { items: [{ id: 'A', quantity: '100', unitPrice: '10' }] });

  test('amounts under 1,000 with no sign are pesos where the contract’s are', async () => {
    expect(await check(TERMS + summary(undefined, '800,00', '165,92'), {}, SMALL)).toMatchObject({
      findings: [],
      unread: [],
      notChecked: [],
      claimed: '165.92',
    });
    expect(await found(TERMS + summary(undefined, '800,00', '156,92'), {}, SMALL)).toEqual([
      'B6 165.92 -9.00 B6 has two digits transposed.',
    ]);
    // 900 × 0.2074
    expect(await found(TERMS + summary(undefined, '900,00', '186,66'), {}, SMALL)).toEqual(['B5 800.00 20.74']);
  });

  test('a percentage with no sign stays one, and a number that is neither is a question', async () => {
    expect(await found(TERMS + summary(undefined, undefined, '20,74'))).toEqual([]);
    expect((await check(TERMS + summary(undefined, undefined, '21,74'))).findings).toMatchObject([
      { figure: 'VARIATION', right: '20.74' },
    ]);
    const neither = TERMS + summary(undefined, undefined, '850,40');
    expect(await refusal(check(neither))).toMatchObject({ code: 'CLAIM_UNMATCHED' });
    expect(await found(neither, { figures: [{ figure: 'increase', cell: 'B6' }] })).toEqual([
      'B6 165920.00 -165069.60',
    ]);
  });

  test('“a redeterminar” is the remainder or the increase', async () => {
    const sheet = (amount: string) => `${TERMS}Factor;1,2074\nRemanente;800.000,00\nTotal a redeterminar;${amount}`;
    expect(await check(sheet('165.920,00'))).toMatchObject({ findings: [], claimed: '165920.00' });
    expect(await found(sheet('170.000,00'))).toEqual(['B6 165920.00 4080.00']);
    expect(await check(sheet('800.000,00'))).toMatchObject({ findings: [], notChecked: [{ figure: 'INCREASE' }] });
  });

  test('the increase over the whole contract is not the variation', async () => {
    expect(await found(`${TERMS}${summary()}Incremento sobre el contrato;16,59%`)).toEqual([]);
  });

  test('the terms’ headings do not label the summary under them', async () => {
    const result = await check(`${TERMS}Factor;;;;1,2074\n;;;;800.000,00\n;;;;165.920,00\n;;;;20%`);
    expect(result).toMatchObject({ findings: [], claimed: '165920.00', unread: [{ cell: 'E7' }] });
  });

  test('a column of pesos is no index', async () => {
    const sheet = `Rubro;Peso;Monto base;Índice base;Índice actual;Monto actualizado\nMano de obra;0,6;480.000;1000;1234,5;592.560\nCemento;0,4;320.000;2000;2333,3;373.328\n\n${summary()}`;
    expect(await check(sheet)).toMatchObject({ findings: [], claimed: '165920.00' });
  });
});

describe('the factor applied item by item', () => {
  const HEADING = `${TERMS}Factor;1,2074\n\nÍtem;Descripción;Saldo a precios básicos;FR;Incremento\n`;
  // 82,960.006, 62,220.006 and 20,739.988 are each rounded up, so they total a centavo more.
  const ITEMS = `1;Excavación;400.000,03;1,2074;82.960,01\n2;Cemento alisado;300.000,03;1,2074;62.220,01\n3;Pintura;99.999,94;1,2074;20.739,99\n`;
  const TOTAL = ';TOTAL;800.000,00;;165.920,01\n';

  test('its total is the claim, within the items’ rounding', async () => {
    const result = await check(HEADING + ITEMS + TOTAL);
    expect(result).toMatchObject({ findings: [], unread: [], notChecked: [], difference: '0.00' });
    expect(result.warnings[0]!.message.en).toContain('Rows 7 to 9 are items.');
    expect(await found(HEADING + ITEMS + TOTAL.replace('920,01', '920,02'))).toEqual(['E10 165920.00 0.02']);
  });

  test('a wrong remainder is one finding, at the total', async () => {
    const items = '1;Excavación;600.000,00;1,2074;124.440,00\n;Terminaciones\n2;Pintura;400.000,00;1,2074;82.960,00\n';
    expect(await found(`${HEADING}${items}\n;Total;1.000.000,00;;207.400,00`)).toEqual([
      'C11 800000.00 41480.00 C11 takes the whole contract, and not what remains of it.',
    ]);
  });

  test('with no total, only a summary under it is checked', async () => {
    expect(await check(HEADING + ITEMS)).toMatchObject({
      findings: [],
      notChecked: [{ figure: 'REMAINING' }, { figure: 'INCREASE' }],
    });
    expect(await found(`${HEADING}${ITEMS}Incremento;170.000,00`)).toEqual(['B10 165920.00 4080.00']);
  });

  test('an item’s factor is checked', async () => {
    const { findings } = await check(HEADING + ITEMS.replace('1,2074', '1,2704') + TOTAL);
    expect(findings).toMatchObject([{ cell: 'D7', right: '1.2074', carried: false }]);
  });
});

test('a term that is listed twice', async () => {
  // 1.20736 + 0.46666 = 1.67402
  expect(await found(`${TERMS}Cemento;0,4;2000;2333,3;1,16665\nFactor;1,6740`)).toEqual([
    'B5 1.2074 373280.00 B5 counts the term Cemento twice.',
  ]);
});

describe('precision', () => {
  test('a print in few digits is no difference', async () => {
    expect(
      await found(
        `${HEAD}Mano de obra;60%;1000;1235;1,23\nCemento;40%;2000;2333;1,17\n${summary('1,21', '800.000', '165.920')}`,
      ),
    ).toEqual([]);
  });

  test('a centavo is, where centavos are printed', async () => {
    expect(await found(TERMS + summary(undefined, undefined, '165.920,01'))).toEqual(['B6 165920.00 0.01']);
  });

  test('a dropped zero does not widen it', async () => {
    expect((await check(TERMS + summary('1,2'))).findings).toMatchObject([{ cell: 'B4', right: '1.2074' }]);
  });

  test('rounding that moves pesos is a finding where it does', async () => {
    expect(await found(TERMS + summary('1,20736', undefined, '165.888,00'))).toEqual([
      'B6 165920.00 -32.00 B6 is worked from a factor that was not rounded as the contract requires.',
    ]);
    expect(await found(TERMS + summary('1,21', undefined, '168.000,00'))).toEqual([
      'B6 165920.00 2080.00 B6 is worked from the sheet’s own rounded figures.',
    ]);
  });

  test('significant digits', async () => {
    // 0.6 × 1235 / 1000 + 0.4 × 2333 / 2000 = 1.2076.
    const story = storyUnder(undefined, { settings: { indexSignificantDigits: 4 } });
    const rounded = `${HEAD}Mano de obra;0,6;1000;1235,0;1,2350\nCemento;0,4;2000;2333,0;1,1665\n`;
    expect(await found(rounded + summary('1,2076', undefined, '166.080,00'), {}, story)).toEqual([]);
    expect(await found(TERMS + summary(), {}, story)).toEqual([
      'B4 1.2076 -160.00 B4 is worked from indices that were not rounded to 4 significant digits.',
    ]);
  });
});

describe('the regimes’ own figures', () => {
  test('a chain’s step, on the remainder at the prices in force', async () => {
    const story = storyUnder('municipal-works', { settings: { threshold: '0.01' } });
    story.redetermine('R1', '2025-04');
    const terms =
      'Insumo;Peso;Índice base;Índice anterior;Índice actual\nMano de obra;0,6;1000;1150;1234,5\nCemento;0,4;2000;2300;2333,3\n';
    const both =
      'Factor del período;1,0499\nFactor anterior;1,15\nFactor acumulado;1,2074\nFaltante;800.000\nIncremento;45.920';
    expect(await found(terms + both, {}, story)).toEqual([]);
    expect(await found(terms + summary('1,0499', '920.000,00', '45.920,00'), {}, story)).toEqual([]);
    // 920,000 × 0.0499 leaves out the rounding of the factor.
    expect(await found(terms + summary('1,0499', '920.000,00', '45.908,00'), {}, story)).toEqual([
      'B6 45920.00 -12.00 B6 is worked from a factor that was not rounded as the contract requires.',
    ]);
  });

  test('the applied factor, the advance and the multiplier', async () => {
    const story = storyUnder('national-490-2023', { advanceRate: '0.1' });
    story.record('payAdvance', { on: '2025-02-20', amount: '100000' });
    // 1 + 0.95 × 0.2074 = 1.19703, and 0.1 + 0.9 × 1.19703 = 1.177327.
    const sheet = (advance: string, multiplier: string, increase: string) =>
      `${TERMS}Factor;1,2074\nFactor al 95%;1,19703\nAnticipo;${advance}\nMultiplicador;${multiplier}\nFaltante;800.000,00\nIncremento;${increase}`;
    expect(await check(sheet('10%', '1,177327', '141.861,60'), {}, story)).toMatchObject({ findings: [], unread: [] });
    expect(await found(sheet('5%', '1,1871785', '149.742,80'), {}, story)).toEqual(['B6 0.1 7881.20']);
  });

  test('the financial cost, by its rates', async () => {
    const story = storyUnder(undefined, { paymentDays: 30, settings: { financialCostWeight: '0.01' } });
    for (const [period, value] of [
      ['2025-01-15', '36'],
      ['2025-08-15', '48'],
      ['2025-08-18', '54'],
    ])
      story.record('publishIndex', { on: period, series: 'bna:tna-activa-30', values: [{ period, value }] });
    // 15 August was a bridge day. 4.5% a month over 3% is 1.5, and 1.20736 × 1.005 = 1.2134; at 4%, 1.2114.
    const sheet = (rate: string, cost: string, correction: string, factor: string) =>
      `${TERMS}\nTasa mes base;36%\nTasa mes actual;${rate}\nCFo;0,0300\nCFi;${cost}\nCorrección por costo financiero;${correction}\nFactor;${factor}`;
    expect(await check(sheet('54%', '0,0450', '1,0050', '1,2134'), {}, story)).toMatchObject({
      findings: [],
      unread: [],
    });
    expect(await found(sheet('48%', '0,0400', '1,0033', '1,2114'), {}, story)).toEqual([
      'B6 0.54 -1600.00 B6 is the value of 2025-08-15, not 2025-08-18.',
    ]);
    expect(await found(TERMS + summary(), {}, story)).toEqual(['B4 1.2134 -4800.00 B4 leaves out the financial cost.']);
  });

  test('late work', async () => {
    // Seven tenths were due by August.
    const story = storyUnder(undefined, {}, { plan: EVEN_PLAN });
    expect(await found(TERMS + summary(), {}, story)).toEqual([
      'B5 300000.00 103700.00 B5 includes late work, which keeps its old price.',
    ]);
  });

  test('Decreto 290/21: a certificate net of the advance, and the form on all that remains', async () => {
    const story = storyUnder('buenos-aires-290-2021', { advanceRate: '0.1' });
    story.certify('2025-08', '10');
    const paper = `${TERMS}Factor;1,2074\nCertificado básico;100.000,00\nCertificado redeterminado;119.703,00\nIncremento;19.703,00\nDescuento de anticipo;1.970,30\nNeto a pagar;17.732,70`;
    expect(await check(paper, {}, story)).toMatchObject({
      findings: [],
      unread: [],
      onRemainder: false,
      claimed: '19703.00',
    });
    const form = `${TERMS}Fri;20,74%\nMonto de contrato;1.000.000,00\nEjecutado a la fecha de redet.;200.000,00\nMonto faltante a ejecutar;800.000,00\nMonto a redeterminar (95%);760.000,00\nImporte neto redeterminado;157.624,00`;
    const result = await check(form, {}, story);
    expect(result).toMatchObject({ findings: [], unread: [], onRemainder: true });
    expect(result.warnings[0]!.message.en).toContain('$ 19,703.00');
  });

  test('a fixed part, weights from the analyses, and a labour step', async () => {
    const fixed = storyUnder(undefined, { formula: [FORMULA[0], { weight: '0.4', fixed: true }] });
    expect(
      await found(`${HEAD}Mano de obra;0,6;1000;1234,5;1,2345\nParte fija;0,4;;;1\nFactor;1,1407`, {}, fixed),
    ).toEqual([]);
    const analysis = [
      { series: 'icc:mano-de-obra', cost: '2' },
      { series: 'ipib:37440-1', cost: '1' },
    ];
    const items = [{ id: 'A', quantity: '100', unitPrice: '10000', analysis }];
    const derived = storyUnder('municipal-works', { formula: undefined, items, labourSeries: ['icc:mano-de-obra'] });
    const thirds = TERMS.replace('0,6', '66,67%').replace('0,4', '33,33%');
    expect(await found(`${thirds}Factor;1,2119`, {}, derived)).toEqual([]);
    expect(
      await found(`${thirds.replace('2333,3;1,16665', '2000;1')}Factor;1,1563`, { scope: 'LABOUR' }, derived),
    ).toEqual([]);
  });
});

describe('never a silent pass', () => {
  test('what the sheet lacks is named', async () => {
    const { holds, notChecked, unread } = await check(
      `Insumo;Peso;Variación\nMano de obra;0,6;1,2345\nCemento;0,4;1,16665\nFactor;1,2074\nIVA;34.843,20`,
    );
    expect(holds).toBe(true);
    expect(notChecked.map(({ figure }) => figure)).toEqual(['BASE_INDEX', 'CURRENT_INDEX', 'REMAINING', 'INCREASE']);
    expect(unread).toMatchObject([{ cell: 'B5', label: 'IVA' }]);
  });

  test('a row that is no term', async () => {
    const sheet = TERMS.replace('Cemento;0,4;2000;2333,3', 'Varios;0,4;700;900') + summary();
    expect(await refusal(check(sheet.replace('1,16665', '1,2857')))).toMatchObject({
      code: 'CLAIM_UNMATCHED',
      entry: 'row 3',
      message: expect.stringContaining('--term "3=Cemento"'),
    });
    const { findings } = await check(sheet, { terms: [{ row: '3', term: 'ipib:37440-1' }] });
    expect(findings.map(({ cell }) => cell)).toEqual(['C3', 'D3']);
    expect((await refusal(check(sheet, { terms: [{ row: '3', term: 'Acero' }] }))).message).toContain(
      'Mano de obra; Cemento',
    );
  });

  test('a term that the formula does not have', async () => {
    for (const row of ['Gastos generales;0,1;500;600;1,2', 'Gastos generales;0,1'])
      expect(await refusal(check(`${TERMS}${row}\n${summary()}`))).toMatchObject({
        code: 'CLAIM_UNMATCHED',
        entry: 'row 4',
      });
  });

  test('columns that nothing tells apart', async () => {
    const sheet = `Rubro;Peso;Dato 1;Dato 2\nMano de obra;0,6;1000;1234,5\nCemento;0,4;2000;2333,3\n${summary()}`;
    expect(await refusal(check(sheet))).toMatchObject({
      code: 'AMBIGUOUS_COLUMNS',
      message: expect.stringContaining('--column base=C'),
    });
    expect(
      await found(sheet, {
        columns: [
          { role: 'base', column: 'C' },
          { role: 'current', column: 'D' },
        ],
      }),
    ).toEqual([]);
    const across = `;Mano de obra;Cemento\nPeso;0,6;0,4\nDato 1;1000;2000\nDato 2;1234,5;2333,3\n${summary()}`;
    expect((await refusal(check(across))).message).toContain('--column base=3');
    expect(
      await found(across, {
        columns: [
          { role: 'base', column: '3' },
          { role: 'current', column: '4' },
        ],
      }),
    ).toEqual([]);
  });

  test('a table that was not found, beside a summary that was', async () => {
    const backwards = 'Cemento;Mano de obra\n0,4;0,6;Peso\n2000,0;1000,0;Base\n2310,0;1234,5;Actual';
    expect((await refusal(check(`${summary()}\n${backwards}`))).code).toMatch(/UNKNOWN_LAYOUT|AMBIGUOUS_COLUMNS/);
  });

  test('an amount whose label says nothing', async () => {
    const sheet = `${TERMS}Factor;1,2074\nSon pesos;170.000,00`;
    expect((await refusal(check(sheet))).message).toContain('--figure "increase=B5"');
    expect(await found(sheet, { figures: [{ figure: 'increase', cell: 'B5' }] })).toEqual(['B5 165920.00 4080.00']);
    expect(await check(sheet, { figures: [{ figure: 'increase', cell: '-' }] })).toMatchObject({
      holds: true,
      unread: [{ cell: 'B5' }],
    });
  });

  test.each([
    ['a formula with no result', TERMS.replace('1,2345', '=D2/C2') + summary(), 'E2'],
    ['an error', TERMS + summary(undefined, undefined, '#¡REF!'), 'B6'],
    ['words with a number', TERMS.replace('0,4', 'aprox. 0,4') + summary(), 'B3'],
    ['a letter for a digit', TERMS.replace('2333,3', '2333,O') + summary(), 'D3'],
  ])('%s', async (_, sheet, cell) => {
    expect(await refusal(check(sheet))).toMatchObject({ code: 'INVALID_INPUT', entry: expect.stringContaining(cell) });
  });

  test.each(['', 'Estimados señores', 'Ítem;Cantidad;Precio\nExcavación;10;2500\nRelleno;4;1800'])(
    'a file that is no claim: %j',
    async (sheet) => {
      expect((await refusal(check(sheet))).code).toMatch(/UNKNOWN_LAYOUT|UNREADABLE_FILE/);
    },
  );
});
