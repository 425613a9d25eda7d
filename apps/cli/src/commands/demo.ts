import { Refusal, words } from '@redet/core';
import type { Command } from 'commander';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '../language';
import { withLedger } from '../ledger-options';
import { print } from '../output';
import { packageFile } from '../package-files';
import { portOption, serve, type ServeFlags } from './serve';

const MARKER = 'DEMO.txt';
const QUERY =
  '{ statement(contract: "sofse-works", asOf: "2025-11-30") { contractAmount fineBase redeterminations { month factor increase } } }';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description(
      t(
        'load the examples into a ledger of their own, and serve it',
        'carga los ejemplos en un libro aparte y lo sirve',
      ),
    )
    .option('--data <dir>', t('the demo ledger’s folder', 'la carpeta del libro de ejemplo'), '.redet-demo')
    .addOption(portOption())
    .action(async (flags: ServeFlags, command: Command) => {
      await loadExamples(flags.data);
      const { url } = await serve(flags).catch((error: unknown) => {
        const anyPortWillDo = command.getOptionValueSource('port') === 'default';
        if (anyPortWillDo && error instanceof Refusal && error.code === 'PORT_UNAVAILABLE')
          return serve({ ...flags, port: 0 });
        throw error;
      });
      print(
        t(
          `redet is serving the examples from ${flags.data}, apart from any real ledger.\nThe index levels are INDEC's; the contracts, the bank's rate and the publication dates are invented.`,
          `redet sirve los ejemplos desde ${flags.data}, aparte de cualquier libro real.\nLos índices son del INDEC; los contratos, la tasa del banco y las fechas de publicación son inventados.`,
        ),
        t(`Open the console at ${url}`, `Abra la consola en ${url}`),
        t(
          `For the API, open ${url}/graphql and try:\n\n  ${QUERY}`,
          `Para la API, abra ${url}/graphql y pruebe:\n\n  ${QUERY}`,
        ),
        t(
          `or, in another terminal:\n\n  curl ${url}/graphql -H 'content-type: application/json' -d '${JSON.stringify({ query: QUERY })}'`,
          `o, en otra terminal:\n\n  curl ${url}/graphql -H 'content-type: application/json' -d '${JSON.stringify({ query: QUERY })}'`,
        ),
        t('Ctrl-C stops it.', 'Ctrl-C lo detiene.'),
      );
    });
}

export async function loadExamples(data: string): Promise<void> {
  if (existsSync(data) && readdirSync(data).length > 0 && !existsSync(join(data, MARKER))) {
    throw new Refusal(
      'NOT_A_DEMO',
      words(
        `${data} holds something other than the demo, and examples could never be taken out of it. Name an empty folder.`,
        `${data} guarda algo que no es la demostración, y los ejemplos ya no podrían quitarse de ahí. Indique una carpeta vacía.`,
      ),
    );
  }
  mkdirSync(data, { recursive: true });
  writeFileSync(
    join(data, MARKER),
    'This ledger holds the examples of `redet demo`. Delete the folder to start afresh.\n',
  );
  const { importFile } = await import('../history-files');
  // Contracts come last, since they read what the other folders record.
  const files = ['regimes', 'indices', 'contracts', 'reference-values']
    .map((folder) => packageFile('examples', folder))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /\.(json|yaml)$/.test(name))
        .sort()
        .map((name) => join(folder, name)),
    );
  await withLedger({ data }, async (ledger) => {
    for (const file of files) await importFile(ledger, file, { actor: 'demo', role: 'admin' });
  });
}
