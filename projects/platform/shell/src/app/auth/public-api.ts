export * from './auth-routes';
export { BrowserPage } from './browser-page';
export { IdleWatch } from './flows/idle-watch';
export { RequestAuthorizer } from './http/request-authorizer';
export * from './http/token-interceptor';
export { AuthPrompts, Modal } from './prompts/auth-prompts';
export * from './provide-shell-auth';
export * from './session/renewal';
export { CONFIRM_SIGN_OUT } from './shell-auth-backend';
