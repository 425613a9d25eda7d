import { choice, type Language } from '@redet/core';

export const UrlFlag = choice('UrlFlag', 'A yes or a no in a URL.', { true: 'Yes.', false: 'No.' });
export type UrlFlag = 'true' | 'false';

export const FileLanguage = choice<Language>('FileLanguage', 'A download’s language.', {
  es: 'Spanish.',
  en: 'English.',
});
