export * from './brand.ts';
export * from './content-security-policy.ts';
export * from './profile-level.ts';
export * from './remote-source.ts';
export * from './shell-config.ts';
export * from './web-address.ts';
