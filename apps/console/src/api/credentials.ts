const KEY = 'redet.token';

/** The bearer token, which lasts as long as the browser's tab. */
export const credentials = {
  token: (): string | undefined => sessionStorage.getItem(KEY) ?? undefined,
  keep: (token: string): void => sessionStorage.setItem(KEY, token),
  forget: (): void => sessionStorage.removeItem(KEY),
};
