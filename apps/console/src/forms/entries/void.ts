import { t } from '../../text/language';
import type { LedgerForms } from '../entry-form';
import { integer, text } from '../fields/typed';

export const voidForms = (): LedgerForms<'voidEntry'> => ({
  voidEntry: {
    action: t('Void an entry', 'Anular un asiento'),
    name: t('Voiding', 'Anulación'),
    about: t(
      'Nothing is erased: the entry stops counting, and an earlier “as known on” still shows it.',
      'Nada se borra: el asiento deja de contar, y un «según lo sabido el» anterior lo sigue mostrando.',
    ),
    on: t('Date of voiding', 'Fecha de la anulación'),
    fields: () => ({
      revision: integer(t('Number of the entry', 'Número de asiento'), { required: true }),
      reason: text(t('What was wrong with it', 'Qué estaba mal'), { required: true, wide: true }),
      // The history that it is voided from gives one of these.
      contract: false,
      series: false,
      stream: false,
    }),
  },
});
