import { readContractSheet, type SheetOptions } from '@redet/intake';
import { text } from './files';

// Each refusal says what to do, and doing it gives the right figures.

const read = (lines: string[], options?: SheetOptions) => readContractSheet(text(...lines), 'f', options);
const refusal = (code: string, advice: string) => ({ code, message: expect.stringContaining(advice) });
const LINES = [
  'Ítem;Descripción;Unidad;Cantidad;Precio unitario;Importe',
  '1;Zanjeo;m3;10;400;4000',
  '2;Cañería;m;20;750;15000',
];
const BUDGET = [...LINES, ';Total;;;;19000'];

test.each(['Los precios son más IVA', 'Precios + I.V.A.', 'Los precios no incluyen IVA'])(
  '"%s" is a question',
  async (note) => {
    await expect(read([...BUDGET, note])).rejects.toMatchObject(refusal('TOTAL_UNSETTLED', 'add a row'));
    expect((await read([...BUDGET, ';IVA 21%;;;;3990', ';Total con IVA;;;;22990', note])).total).toBe('22990.00');
    for (const answer of [{ acceptTotals: true }, { withoutMarkups: true }])
      expect((await read([...BUDGET, note], answer)).total).toBe('19000.00');
  },
);

test('a negative item is told where a discount goes', async () => {
  await expect(read([...LINES, '3;Rebaja;gl;1;-1900;-1900'])).rejects.toMatchObject(
    refusal('INVALID_INPUT', 'goes under its total'),
  );
  expect((await read([...BUDGET, ';Descuento;;;;-1900', ';Total final;;;;17100'])).total).toBe('17100.00');
});

test('a plan in two blocks is told to go in one', async () => {
  const block = (months: string, shares: string) => [
    'Plan de trabajos',
    `Concepto;${months}`,
    `Avance acumulado;${shares}`,
    '',
  ];
  await expect(
    read([...block('mar-25;abr-25;may-25', '5%;17%;37%'), ...block('jun-25;jul-25;ago-25', '65%;87%;100%')]),
  ).rejects.toMatchObject(refusal('AMBIGUOUS_TABLE', 'all its months in one table'));
});
