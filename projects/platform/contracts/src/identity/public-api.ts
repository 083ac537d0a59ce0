export * from './auth-config.ts';
export * from './claims.ts';
export * from './endpoints.ts';
export * from './loopback.ts';
export * from './oidc-settings.ts';
export * from './presets.ts';
export * from './read-roles.ts';
