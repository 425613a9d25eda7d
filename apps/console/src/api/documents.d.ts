/** Made by vite.config.mjs from the .graphql files beside this one. */
declare module 'virtual:documents' {
  const documents: Record<keyof import('#schema').Operations | 'Outcome' | 'AuditOutcome', string>;
  export default documents;
}
