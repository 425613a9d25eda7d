import { Decimal } from '@redet/core';
import { explainValue } from '@redet/reference-values';
import { calculate, changed, cited, quotes, refused, sample, work } from './support';

// The inputs are the samples in examples/value-inputs. Expected figures were worked out with Python's decimal, as
// each comment shows. Unless one says otherwise, financing is 1 + 0.73 × 50 / 365 = 1.1.
const METHODS: [string, string][] = [
  // (1200 / 1.05 + 40) × 1.21 × 1.1 × 1.012
  ['goods', '1593.28'],
  // The latest date has 790, 820 and 860. (820 + 45) × 1065.50 = 921,657.50; × 1.156 + 18,000 = 1,083,436.07;
  // × 1.105 × (1 + 0.73 × 102 / 365) × 1.012
  ['goods-imported', '1458722.12'],
  // Of four, the lower middle one: 15,000 / 1.5 × 1.21 × 1.1 × 1.012
  ['pharmaceutical', '13469.72'],
  // (33,000,000 / 1.1 × 1.21 + 900,000) × 1.1 × 1.012
  ['vehicle', '41411040.00'],
  // 4000 × 1.05 × 1.02 = 4284; × 1.1 + 150 = 4862.40; × 1.31 + 210 = 6579.744. April 2025 has 22 weekdays, less 2.
  // 3 × 7.5 × 20 × 6579.744 + 8 × 18,000 + 40 × 9500 = 3,484,884.80; (/ 1.03 × 1.08 + 250,000) × 1.21 × 1.1 × 1.064
  ['service', '5528858.76'],
  ['regulated-service', '44175.01'],
  // 6 × 8 × 22 × 5200 / 1.02 × 1.08 × 1.1 × 1.21 × 1.1 × 1.064
  ['cleaning', '9057393.04'],
  // 78,450.60 / 1000 × 27.5 × 420 = 906,104.43; × 1.21 × 1.1 × 1.012
  ['freight-by-kilometre', '1220497.30'],
  // 780,000 × 1.18 = 920,400; × 1.3 + 12,500 = 1,209,020; / 24 × 2.35 × 1.1 × 1.21 × 1.1 × 1.032
  ['freight-by-day', '178871.25'],
  // (62.40 + 88.10) / 2 × 1.4 × 400 = 42,140; × 1.105 × 1.1 × 1.012
  ['passengers-by-kilometre', '51835.82'],
  // 102.25 × 120 × 19 = 233,130; × 1.105 × 1.1 × 1.012
  ['charter', '286769.95'],
  // 840,000 × 1.29 + 90,000 + 222,500 = 1,396,100; / 200 = 6980.50; × (1 + 2) × 12 × 30 × 1.1 × 1.21 × 1.1 × 1.064
  ['security', '11744178.83'],
  // 320 rations a day need 3 + 2 people. 820,000 × 1.2 × 1.29 + 1800 = 1,271,160; / 192 × 5 × 8 × 20 = 5,296,500.
  // Breakfast 0.2 × 1250 + 0.06 × 2250 = 385; lunch 0.25 × 3650 + 0.08 × 1620 + 0.04 × 2250 = 1132.10.
  // (5,296,500 + 1517.10 × 3200) × 1.08 × 1.1 × 1.21 × 1.1 × 1.064
  ['catering', '17078682.47'],
];

describe('each method', () => {
  test.each(METHODS)('%s gives %s', (name, value) => expect(calculate(sample(name)).value).toBe(value));

  test.each(METHODS)('%s is explained by formulas that give each step’s value', (name, value) => {
    const { root, steps } = explainValue(work(sample(name)))!;
    expect(new Decimal(root.value).toFixed(2)).toBe(value);
    for (const { formula, value: stated } of steps.filter((step) => step.formula)) {
      const source = formula!
        .replace(/#(\d+)/g, (_, id) => `(${steps[id - 1]!.value})`)
        .replaceAll('×', '*')
        .replaceAll('−', '-');
      const evaluated = new Function('round', `return ${source}`)((x: number, n: number) => Number(x.toFixed(n)));
      expect(evaluated / Number(stated)).toBeCloseTo(1, 9);
    }
  });

  test('the total is the rounded value times the quantity', () => {
    // 1593.28 × 500
    expect(calculate(sample('goods')).total).toBe('796640.00');
  });

  test('supplies come after overheads and before profit', () => {
    // (5,491,200 / 1.02 × 1.08 + 300,000) × 1.1 × 1.21 × 1.1 × 1.064
    expect(calculate(changed('cleaning', { supplies: '300000' })).value).toBe('9524733.76');
  });

  test('freight by the annex is price × km × kg, with the annex’s taxes', () => {
    const annex = { catacTariff: null, price: { quotes: quotes(['0.08', '0.085', '0.09']) }, kilograms: 12000 };
    const inputs = changed('freight-by-kilometre', { ...annex, grossReceiptsRate: '0.035', stampDutyRate: '0.012' });
    // 0.085 × 420 × 12,000 × 1.21 × 1.1 × 1.059
    expect(calculate(inputs).value).toBe('603842.22');
  });

  test('a passenger tariff gives its range', () => {
    // 62.40 and 88.10, × 1.4 × 400 × 1.105 × 1.1 × 1.012
    expect(calculate(sample('passengers-by-kilometre'))).toMatchObject({ low: '42984.13', high: '60687.52' });
  });
});

// With no charges, the value is the net cost.
const FREE = { vatRate: 0, bankTaxRate: 0, offerDays: 0, paymentDays: 0 };
const FREE_SERVICE = { ...FREE, grossReceiptsRate: 0, stampDutyRate: 0, overheadRate: 0 };
const priced = (price: object, settings?: object) => ({ bankRate: 0, settings, goods: { ...FREE, price } });

describe('the selected price', () => {
  test.each([
    [[30, 10, 20], undefined, '20.00'],
    [[9, 100, 20, 1000, 3], undefined, '20.00'],
    [[40, 10, 30, 20], undefined, '20.00'],
    [[40, 10, 30, 20], 'UPPER', '30.00'],
    [[40, 10, 30, 20], 'MEAN', '25.00'],
  ])('of %j under %s is %s', (prices, evenQuotes, value) => {
    expect(calculate(priced({ quotes: quotes(prices) }, { evenQuotes })).value).toBe(value);
  });

  test('compares single units without VAT, and leaves out what is excluded', () => {
    const [a, b, c, d] = quotes([1100, '145.2', 130, 1]);
    const all = [{ ...a, units: 10 }, { ...b, includedVatRate: '0.21' }, c, { ...d, excluded: 'Another size' }];
    expect(calculate(priced({ quotes: all })).selections).toMatchObject([
      { compared: 3, source: 'S2', lowest: '110', selected: '120', highest: '130' },
    ]);
  });

  test('has a range only when the highest is above 1.5 times the lowest', () => {
    expect(calculate(priced({ quotes: quotes([100, 120, 150]) })).low).toBeUndefined();
    expect(calculate(priced({ quotes: quotes([100, 120, '150.01']) }))).toMatchObject({
      low: '100.00',
      high: '150.01',
    });
    expect(calculate(priced({ quotes: quotes([100, 120, '150.01']) }, { distortionRatio: 2 })).low).toBeUndefined();
    // 12,000 and 21,000, / 1.5 × 1.21 × 1.1 × 1.012
    expect(calculate(sample('pharmaceutical'))).toMatchObject({ low: '10775.78', high: '18857.61' });
  });

  test('is the regulated one, whatever was quoted', () => {
    const { value, warnings } = calculate(priced({ quotes: quotes([1, 2, 3]), regulated: { price: 77, rule: 'R' } }));
    expect([value, warnings[0]?.code]).toEqual(['77.00', 'SOURCE_NOT_USED']);
  });

  const abroad = {
    exchangeRates: [
      { currency: 'USD', pesos: 1000 },
      { currency: 'EUR', pesos: 1200 },
    ],
    clearance: [],
  };

  test('of exports takes off what is deducted', () => {
    const clearance = [
      { name: 'Derecho', rate: '0.05', deducted: true },
      { name: 'Flete', amount: 2000 },
    ];
    const exported = quotes([90, 100, 110], { origin: 'EXPORT', currency: 'USD' });
    // 100 × 1000 × 0.95 + 2000
    expect(calculate(priced({ ...abroad, quotes: exported, clearance })).value).toBe('97000.00');
  });

  test('of suppliers abroad is ranked in pesos, over all dates', () => {
    const [a, b, c] = quotes([100, 95, 110], { origin: 'INTERNATIONAL', currency: 'USD' });
    // 100,000, 114,000 and 110,000 pesos.
    const all = [a, { ...b, currency: 'eur' }, { ...c, date: '2025-01-01' }];
    expect(calculate(priced({ ...abroad, quotes: all })).value).toBe('110000.00');
  });

  test('of mixed origins is the local one, unless another is asked for', () => {
    const all = [...quotes([10, 11, 12]), ...quotes([1, 2, 3], { origin: 'IMPORT', currency: 'USD' })];
    expect(calculate(priced({ quotes: all }))).toMatchObject({
      value: '11.00',
      warnings: [{ code: 'SOURCE_NOT_USED' }],
    });
    expect(calculate(priced({ ...abroad, quotes: all, origin: 'IMPORT' })).value).toBe('2000.00');
  });

  test('of an imported drug has no retail margin to take out', () => {
    const price = { ...abroad, quotes: quotes([14, 15, 16], { origin: 'IMPORT', currency: 'USD' }) };
    expect(calculate({ bankRate: 0, pharmaceutical: { ...FREE, price } }).value).toBe('15000.00');
  });
});

describe('labour', () => {
  const hour = (category: object, post: object = { hoursPerDay: 1, days: 1 }) =>
    calculate({
      bankRate: 0,
      service: {
        ...FREE_SERVICE,
        categories: [{ name: 'A', ...category }],
        staffing: [{ category: 'A', people: 1, ...post }],
      },
    });

  test('costs by the agreement, else the professional rule, else the association’s average', () => {
    const [agreement, professionalFee, associationScale] = [{ basic: 100, loadings: [] }, 200, [300, 310, 380]];
    expect(hour({ agreement, professionalFee, associationScale })).toMatchObject({
      value: '100.00',
      warnings: [{ code: 'SOURCE_NOT_USED' }],
    });
    expect(hour({ professionalFee, associationScale }).value).toBe('200.00');
    expect(hour({ associationScale })).toMatchObject({ value: '330.00', low: undefined });
    expect(hour({ associationScale: [400, 100, 130] })).toMatchObject({
      value: '210.00',
      low: '100.00',
      high: '400.00',
    });
  });

  test('counts agreed raises, compounding unless they are on the basic wage', () => {
    const raised = (second: object) =>
      hour({ agreement: { basic: 100, loadings: [], raises: [{ rate: '0.1' }, second] } });
    expect([raised({ rate: '0.1' }).value, raised({ rate: '0.1', onBasic: true }).value]).toEqual(['121.00', '120.00']);
  });

  test('a shift that ends at its start lasts a whole day', () => {
    expect(hour({ professionalFee: 1 }, { shift: { from: '06:00', to: '06:00' }, days: 2 }).value).toBe('48.00');
  });

  // Each person costs 1,271,160 / 192 × 8 × 20 = 1,059,300, and the ingredients are 4,854,720.
  test.each([
    [149, '8032620.00'],
    [150, '9091920.00'],
    [299, '9091920.00'],
    [300, '10151220.00'],
  ])('a kitchen of %i rations a day costs %s', (dailyRations, value) => {
    const defaultStaff = { category: 'Cocinero', hoursPerDay: 8, days: 20, dailyRations };
    expect(
      calculate(changed('catering', { ...FREE_SERVICE, safetyLevyRate: 0, profitRate: 0, defaultStaff })).value,
    ).toBe(value);
  });

  test('a distorted food gives catering a range, if a menu uses it', () => {
    const { foods } = sample('catering').catering;
    const price = { quotes: quotes([1000, 1620, 2000]) };
    expect(calculate(changed('catering', { foods: [...foods, { name: 'Sal', price }] })).low).toBeUndefined();
    const withRice = {
      ...FREE_SERVICE,
      safetyLevyRate: 0,
      profitRate: 0,
      foods: foods.with(3, { name: 'Arroz', price }),
    };
    // 10,151,220 with 3200 × 0.08 kg of rice at 620 less, and at 380 more.
    expect(calculate(changed('catering', withRice))).toMatchObject({ low: '9992500.00', high: '10248500.00' });
  });

  test('a kitchen with the tender’s own staff', () => {
    const staffing = [{ category: 'Cocinero', people: 5, hoursPerDay: 8, days: 20 }];
    expect(calculate(changed('catering', { defaultStaff: null, staffing })).value).toBe('17078682.47');
  });
});

test.each([
  // (1200 × 0.95 + 40) × 1.21 × 1.1 × 1.012
  ['goods', { goodsDiscount: 'SUBTRACT' }, '1589.43'],
  // (1200 / 1.05 × 1.21 + 40) × 1.1 × 1.012
  ['goods', { vatBase: 'DIRECT_COST' }, '1583.92'],
  // (1200 / 1.05 + 40) × 1.21 × (1.1 + 0.012)
  ['goods', { taxBase: 'BEFORE_FINANCING' }, '1591.56'],
  // (12,100 + 0.1) × 1.012
  ['pharmaceutical', { pharmaceuticalFormula: 'AS_PRINTED' }, '12245.30'],
  ['goods', { pharmaceuticalFormula: 'AS_PRINTED' }, '1593.28'],
])('%s under the reading %j gives %s', (name, settings, value) => {
  expect(calculate({ ...sample(name), settings }).value).toBe(value);
});

describe('bad input names its field and its article', () => {
  const imported = (changes: object) =>
    changed('goods-imported', { price: { ...sample('goods-imported').goods.price, ...changes } });
  const post = { category: 'Oficial', people: 1, hoursPerDay: 8, days: 1 };
  const loadings = [{ kind: 'PROVISIONS', rate: '0.1', amount: 5 }];
  const week = { from: '2025-04-05', to: '2025-04-06', weekdays: ['MONDAY'] };

  test.each([
    ['TOO_FEW_QUOTES', 'goods.price.quotes', 12, changed('goods', { price: { quotes: quotes([1, 2]) } })],
    ['TOO_FEW_QUOTES', 'goods.price.quotes', 12, changed('goods', { price: { quotes: [] } })],
    [
      'TOO_FEW_QUOTES',
      'goods.price.quotes',
      14,
      imported({ quotes: sample('goods-imported').goods.price.quotes.slice(0, 3) }),
    ],
    ['UNKNOWN_SURVEY', 'goods.price.survey', 10, changed('goods', { price: { survey: 'none' } })],
    ['BANK_RATE_MISSING', 'bankRate', 24, { ...sample('vehicle'), bankRate: null }],
    ['INVALID_INPUT', 'bankRate', 17, { ...sample('goods'), bankRate: '-0.1' }],
    ['INVALID_INPUT', 'bankRate', 17, { ...sample('goods'), bankRate: '73' }],
    ['INVALID_INPUT', 'goods.vatRate', 17, changed('goods', { vatRate: '-0.21' })],
    ['INVALID_INPUT', 'cleaning.vatRate', 39, changed('cleaning', { vatRate: '21' })],
    ['INVALID_INPUT', 'security.stampDutyRate', 50, changed('security', { stampDutyRate: null })],
    ['INVALID_INPUT', 'charter.paymentDays', 45, changed('charter', { paymentDays: null })],
    ['INVALID_INPUT', 'vehicle.transfer', 24, changed('vehicle', { transfer: null })],
    ['INVALID_INPUT', 'goods.price.quotes', 12, changed('goods', { price: {} })],
    ['INVALID_INPUT', 'goods.price.quotes[0].price', 11, changed('goods', { price: { quotes: quotes([0, 1, 2]) } })],
    ['INVALID_INPUT', 'goods.price.exchangeRates', 11, imported({ exchangeRates: null })],
    ['INVALID_INPUT', 'goods.price.clearance', 14, imported({ clearance: null })],
    ['INVALID_INPUT', 'goods.price.clearance', 14, imported({ clearance: [{ name: 'A', rate: 1, deducted: true }] })],
    [
      'INVALID_INPUT',
      'goods.price.quotes[0].currency',
      11,
      imported({ quotes: quotes([1, 2, 3], { origin: 'IMPORT' }) }),
    ],
    ['INVALID_INPUT', 'goods', 3, { bankRate: 0 }],
    ['INVALID_INPUT', 'vehicle', 3, { ...sample('goods'), ...sample('vehicle') }],
    ['INVALID_INPUT', 'goods', 17, priced({ regulated: { price: '0.004', rule: 'R' } })],
    ['INVALID_INPUT', 'service.categories[0].agreement', 28, changed('service', { categories: [{ name: 'A' }] })],
    [
      'INVALID_INPUT',
      'cleaning.categories[0].loadings[0].amount',
      37,
      changed('cleaning', { categories: [{ name: 'A', basic: 1, loadings }] }),
    ],
    [
      'INVALID_INPUT',
      'cleaning.staffing[0].category',
      37,
      changed('cleaning', { staffing: [{ ...post, category: 'B' }] }),
    ],
    ['INVALID_INPUT', 'cleaning.staffing[0].days', 38, changed('cleaning', { staffing: [{ ...post, days: null }] })],
    [
      'INVALID_INPUT',
      'cleaning.staffing[0].frequency',
      38,
      changed('cleaning', { staffing: [{ ...post, days: null, frequency: week }] }),
    ],
    ['INVALID_INPUT', 'freightByKilometre.kilograms', 42, changed('freight-by-kilometre', { kilograms: 5 })],
    [
      'INVALID_INPUT',
      'passengersByKilometre.maximumTariff',
      44,
      changed('passengers-by-kilometre', { maximumTariff: 1 }),
    ],
    ['INVALID_INPUT', 'catering.staffing', 55, changed('catering', { defaultStaff: null })],
    [
      'INVALID_INPUT',
      'catering.menus[0].ingredients[1].food',
      56,
      changed('catering', { foods: sample('catering').catering.foods.slice(0, 1) }),
    ],
    ['INVALID_INPUT', 'quantity', 58, { ...sample('catering'), quantity: 2 }],
  ])('%s at %s, art. %i', (code, field, article, inputs) => {
    expect(refused(inputs)).toMatchObject({ code, field, article: cited(article) });
  });

  test('a tax that the method’s article does not list', () => {
    expect(refused(changed('goods', { stampDutyRate: '0.01' })).field).toBe('goods.stampDutyRate');
  });
});
