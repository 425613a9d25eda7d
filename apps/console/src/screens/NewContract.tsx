import type { ReactNode } from 'react';
import { useList } from '../api/hooks';
import { offerForms } from '../forms/entries/offer';
import { EntryScreen } from '../forms/EntryScreen';
import { to } from '../shell/address';
import { t } from '../text/language';
import { Loaded } from '../ui/states';

export function NewContract(): ReactNode {
  return (
    <Loaded asked={useList('Regimes', {})}>
      {(regimes) => (
        <EntryScreen
          name="openOffer"
          form={offerForms().openOffer}
          regimes={regimes}
          parent={{ name: t('Portfolio', 'Cartera'), link: to([]) }}
          next={({ contract }) => to(['contracts', String(contract)])}
        />
      )}
    </Loaded>
  );
}
