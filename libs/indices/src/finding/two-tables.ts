import { type Words, words } from '@redet/core';

// INDEC's annex and its wholesale workbook give two groups the same code and different levels: 2695 is 11,298.1 in
// one and 11,247.6 in the other for August 2025. So the code alone does not say which series is meant.

export const IN_TWO_TABLES: readonly string[] = ['ipib:2695', 'ipib:291'];

/** Ends the title of the annex's series, so that a ledger shows which of the two it has. */
export const OF_THE_ANNEX = ', cuadro 3 del anexo';

/** For a formula that names the bare code. `title` is that of the ledger's series. */
export function whichTable(id: string, title: string | undefined): Words {
  const [en, es] = title?.endsWith(OF_THE_ANNEX)
    ? ['the annex’s', 'la del anexo']
    : ['the wholesale workbook’s', 'la del libro de precios mayoristas'];
  return words(
    `INDEC publishes two series as ${id}, and here that id is ${en}. If the tender cites the other, load its file and name ${id}:anexo (table 3 of the annex) or ${id}:sipm (the workbook).`,
    `El INDEC publica dos series como ${id}, y aquí ese código es ${es}. Si el pliego cita la otra, cargue su archivo e indique ${id}:anexo (cuadro 3 del anexo) o ${id}:sipm (libro de precios mayoristas).`,
  );
}
