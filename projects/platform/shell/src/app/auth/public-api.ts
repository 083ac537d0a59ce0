export * from './auth-routes';
export * from './http/token-interceptor';
export { AuthPrompts } from './prompts/auth-prompts';
export * from './provide-shell-auth';
export * from './session/renewal';
