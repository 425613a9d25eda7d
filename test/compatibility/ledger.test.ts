import {
  ExportFile,
  GetStatement,
  ListAwards,
  ListCertificateLines,
  ListContracts,
  ListFindings,
  ListIndexValues,
  ListReferenceValues,
  ListWatchItems,
  RestoreLedger,
  verifyExport,
  VerifyLedger,
} from '@redet/ledger';
import { join } from 'node:path';
import { newLedger, TESTER, type TestLedger } from '../support/ledger';
import { changedFigures } from './changed-figures';
import { RELEASES } from './release';

/** For each question that a release was asked: the name of its answer in a correction, and today's question. */
const QUESTIONS: Record<string, [string, new (asked: any) => any]> = {
  GetStatement: ['statement', GetStatement],
  ListAwards: ['awards', ListAwards],
  ListCertificateLines: ['lines', ListCertificateLines],
  ListContracts: ['contracts', ListContracts],
  ListFindings: ['findings', ListFindings],
  ListIndexValues: ['values', ListIndexValues],
  ListReferenceValues: ['referenceValues', ListReferenceValues],
  ListWatchItems: ['watchList', ListWatchItems],
};

describe.each(RELEASES)('the ledger that $name wrote', (release) => {
  const { today, ledger: written, answers } = release.json('answers.json');
  let ledger: TestLedger;
  beforeAll(async () => {
    ledger = await newLedger({ data: release.unpacked('ledger.sqlite') });
    ledger.clock.set(`${today}T15:00:00.000Z`);
  });

  test('verifies, with the hashes that it was written with', async () => {
    expect(await ledger.ask(new VerifyLedger({}))).toMatchObject({ intact: true, ...written });
  });

  test('has every event decide again to its figures', async () => {
    const { all } = await ledger.ask(new ListFindings({ codes: ['FIGURES_NOT_REPRODUCED'] }));
    expect(all.map(({ contract, message }) => `${contract}: ${message.en}`)).toEqual([]);
  });

  test('keeps a contract on the rules that it opened under, and says what today’s would change', async () => {
    const contract = 'negmod';
    const { all } = await ledger.ask(new ListFindings({ contract, codes: ['RULES_CHANGED'] }));
    // 5,000,000 of work repays an advance of 2,000,000. Art. 24 raises 3,000,000 by 0.142405; version 1 raised 4,000,000.
    expect(all).toMatchObject([
      { severity: 'WARNING', recorded: '5569620.00', expected: '5427215.00', effect: '142405.00' },
    ]);
    expect(all[0]!.message.en).toMatch(/what is due .* It would change the contract amount from /);
    expect(await ledger.statement(contract)).toMatchObject({ rulesVersion: 1 });
  });

  test('gives the release’s figures and findings, but for the listed corrections', async () => {
    const changes = new Set<string>();
    for (const { about, question, asked, answer } of answers) {
      const [name, Question] = QUESTIONS[question]!;
      const given: any = await ledger.ask(new Question(asked));
      const now = JSON.parse(JSON.stringify(Array.isArray(answer) ? given.all : given));
      for (const change of changedFigures(answer, now, name)) changes.add(`${about} ${change}`);
    }
    const corrections = release.corrections();
    const listed = new Set(corrections.flatMap(({ changes = [] }) => changes));
    const faults = Object.entries({
      'Changed, and not listed': [...changes].filter((change) => !listed.has(change)),
      'Listed, and no longer so': [...listed].filter((change) => !changes.has(change)),
      'With no reason or no changes': corrections.filter((one) => !one.reason || !one.changes).map(({ file }) => file),
    }).flatMap(([fault, lines]) => (lines.length > 0 ? [`${fault}:`, ...lines.map((line) => `  - ${line}`)] : []));
    if (faults.length > 0) throw new Error([`See test/fixtures/${release.name}/corrections.`, ...faults].join('\n'));
    expect(answers.length).toBeGreaterThan(0);
  });

  test('has an export that verifies, figures included, and restores to the same hashes', async () => {
    const path = join(release.unpacked('ledger.jsonl'), 'ledger.jsonl');
    expect(await verifyExport(path)).toMatchObject({ intact: true, discrepancies: [], figuresSkipped: 0, ...written });
    const restored = await newLedger();
    await ExportFile.using(path, [], (file) => restored.send(new RestoreLedger(file, TESTER)));
    expect(await restored.ask(new VerifyLedger({}))).toMatchObject({ intact: true, ...written });
  });
});

test('the comparison notices changed, lost and added figures, and lets new fields, findings and wording pass', () => {
  const late = { code: 'REQUEST_LATE', effect: '5.00', message: { en: 'Late.' } };
  const released = { total: '1.00', fines: [{ id: 'F1' }, { id: 'F2', amount: '2.00' }], findings: [late] };
  const findings = [{ code: 'NEW' }, { ...late, message: { en: 'Too late.' } }];
  expect(changedFigures(released, { ...released, findings, added: '3.00' }, 's')).toEqual([]);
  expect(changedFigures(released, { fines: [{ id: 'F2', amount: '2.01' }, { id: 'F3' }], findings: [] }, 's')).toEqual([
    's.total 1.00 -> absent',
    's.fines.F1 present -> absent',
    's.fines.F2.amount 2.00 -> 2.01',
    's.fines.F3 absent -> present',
    's.findings.REQUEST_LATE present -> absent',
  ]);
});
