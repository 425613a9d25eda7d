import { EVEN_PLAN, millionUnder, OVERRIDE } from '../support/story';

const works = () =>
  millionUnder('sofse-works').publish('x', { '2024-12': '100', '2025-03': '120', '2025-04': '125', '2025-06': '150' });
const voiding = (revision: number) => ({ on: '2025-12-01', revision, reason: 'A mistake.' });

describe('override', () => {
  test('accepts a late request once, and its approval needs no second one', () => {
    const story = works();
    const { breaches } = story.redetermine('R1', '2025-03', { on: '2025-08-01', ...OVERRIDE }, { on: '2025-08-02' });
    expect(breaches).toEqual([]);
    expect(story.statement().requests[0]!.breaches).toMatchObject([{ code: 'REQUEST_LATE', article: 'SOFSE 3.2' }]);
  });

  test('keeps every rule that an approval broke', () => {
    const story = works();
    story.record('requestRedetermination', { on: '2025-04-18', request: 'R1', month: '2025-03' });
    const approval = { on: '2025-04-25', request: 'R1', factor: '1.21' };
    expect(story.refused('approveRedetermination', approval).code).toBe('FACTOR_DIFFERS');
    expect(story.record('approveRedetermination', { ...approval, ...OVERRIDE }).breaches).toEqual([
      'FACTOR_DIFFERS',
      'WAIVER_MISSING',
      'ACT_MISSING',
    ]);
    expect(story.statement()).toMatchObject({
      contractAmount: '1210000.00',
      redeterminations: [
        { factor: '1.21', computedFactor: '1.2', increase: '210000.00', computedIncrease: '200000.00' },
      ],
    });
  });

  test('keeps an approved amount other than ours in the fine base', () => {
    const story = works();
    expect(
      story.redetermine('R1', '2025-03', {}, { factor: '1.2000', amount: '200000.05', ...OVERRIDE }).breaches,
    ).toEqual(['AMOUNT_DIFFERS']);
    expect(story.statement()).toMatchObject({ contractAmount: '1200000.00', fineBase: '1200000.05' });
  });

  test('never accepts what makes no sense', () => {
    const story = works();
    story.redetermine('R1', '2025-03');
    expect(
      story.refused('requestRedetermination', { on: '2025-05-01', request: 'R2', month: '2025-03', ...OVERRIDE }).code,
    ).toBe('TOO_SOON');
    expect(() => story.certify('2025-02', '101', OVERRIDE)).toThrow(
      expect.objectContaining({ code: 'QUANTITY_EXCEEDED' }),
    );
  });

  test('says so when it was not needed', () => {
    expect(works().certify('2025-02', '1', OVERRIDE)).toMatchObject({
      breaches: [],
      warnings: ['OVERRIDE_NOT_NEEDED'],
    });
  });
});

test('a request is checked again at its approval', () => {
  const story = works();
  for (const [request, month] of [
    ['R1', '2025-03'],
    ['R2', '2025-04'],
  ]) {
    story.record('requestRedetermination', { on: '2025-05-18', request, month });
    story.record('signWaiver', { on: '2025-05-18', request });
  }
  const approval = { on: '2025-05-25', act: 'Res. 1' };
  expect(story.refused('approveRedetermination', { ...approval, request: 'R2' }).code).toBe('OUT_OF_ORDER');
  story.record('approveRedetermination', { ...approval, request: 'R1' });
  expect(story.refused('approveRedetermination', { ...approval, request: 'R2' }).code).toBe('BELOW_THRESHOLD');
  story.record('rejectRedetermination', { on: '2025-05-26', request: 'R2' });
  expect(story.refused('approveRedetermination', { ...approval, on: '2025-05-27', request: 'R2' }).code).toBe(
    'REQUEST_ALREADY_DECIDED',
  );
});

test('approving with a month uncertified warns', () => {
  const story = millionUnder('sofse-works', {}, { plan: EVEN_PLAN }).publish('x', {
    '2024-12': '100',
    '2025-03': '120',
  });
  story.certify('2025-02', '10');
  expect(story.redetermine('R1', '2025-03').warnings).toEqual(['MONTH_UNCERTIFIED']);
});

describe('a back-dated entry', () => {
  test('cannot certify a month that a later entry certifies, or use up its quantities', () => {
    const story = works();
    story.certify('2025-03', '60', { on: '2025-09-01' });
    expect(() => story.certify('2025-03', '1')).toThrow(expect.objectContaining({ code: 'MONTH_ALREADY_CERTIFIED' }));
    expect(() => story.certify('2025-02', '41')).toThrow(expect.objectContaining({ code: 'QUANTITY_EXCEEDED' }));
    story.certify('2025-02', '40');
    expect(story.statement().certificates.map(({ month }) => month)).toEqual(['2025-02', '2025-03']);
  });

  test('cannot slip an approval beneath a later one', () => {
    const story = works();
    story.redetermine('R2', '2025-06');
    story.record('requestRedetermination', { on: '2025-04-18', request: 'R1', month: '2025-03' });
    expect(story.refused('approveRedetermination', { on: '2025-04-25', request: 'R1', ...OVERRIDE }).code).toBe(
      'ENTRY_IN_USE',
    );
  });

  test('leaves an approval explained as it was decided', () => {
    const story = works();
    story.certify('2025-02', '10');
    story.redetermine('R1', '2025-03');
    story.certify('2025-03', '30');
    const workings = story.explain('redeterminations.R1.increase').steps.map(({ working }) => working);
    expect(workings).toEqual(expect.arrayContaining(['round(900000 × (1.2 − 1), 2)', '1000000 − 100000']));
    expect(story.statement()).toMatchObject({ contractAmount: '1120000.00', fineBase: '1180000.00' });
  });

  test('cannot come before the offer or the signature', () => {
    const story = works();
    expect(story.refused('adjustGuarantee', { on: '2025-01-09', amount: '1' })).toMatchObject({
      code: 'INVALID_INPUT',
      field: 'on',
    });
    expect(story.refused('certifyProgress', { on: '2025-01-31', month: '2025-01', quantities: [] }).code).toBe(
      'NOT_SIGNED',
    );
  });
});

describe('voiding', () => {
  test('takes an entry out for every date, so that it can be recorded afresh', () => {
    const story = works();
    story.record('voidEntry', voiding(story.certify('2025-02', '90').revision));
    story.certify('2025-02', '9');
    expect(story.statement('2025-03-31').certificates).toMatchObject([{ baseAmount: '90000.00' }]);
  });

  test('is refused while a later entry rests on it', () => {
    const story = works();
    const first = story.redetermine('R1', '2025-03').revision;
    const second = story.redetermine('R2', '2025-06').revision;
    const enlargement = story.record('modifyContract', {
      on: '2025-08-01',
      changes: [{ item: 'A', quantity: '50' }],
    }).revision;
    story.certify('2025-08', '120');
    for (const revision of [1, 2, first - 2, first, enlargement])
      expect(story.refused('voidEntry', voiding(revision)).code).toBe('ENTRY_IN_USE');
    story.record('voidEntry', voiding(second));
    story.record('voidEntry', voiding(first));
    expect(story.statement()).toMatchObject({
      redeterminations: [],
      requests: [{ status: 'PENDING' }, { status: 'PENDING' }],
    });
  });

  test('happens once, to an entry that exists and is no voiding', () => {
    const story = works();
    const { revision } = story.record('voidEntry', voiding(2));
    expect([2, revision, 99].map((one) => story.refused('voidEntry', voiding(one)).code)).toEqual([
      'ALREADY_RECORDED',
      'INVALID_INPUT',
      'UNKNOWN_ENTRY',
    ]);
  });

  test('of a publication leaves the approval that used it', () => {
    const story = works();
    story.redetermine('R1', '2025-03');
    story.record('voidEntry', { ...voiding(2), series: 'x' });
    expect(story.explain('factor').steps.map(({ value }) => value)).toEqual(
      expect.arrayContaining(['1.2', '120', '100']),
    );
    expect(story.preview({ month: '2025-03' }, '2025-04-18').obstacles[0]!.code).toBe('INDEX_MISSING');
  });
});
