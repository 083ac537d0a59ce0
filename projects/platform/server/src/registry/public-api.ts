export * from './builds/check-build.ts';
export * from './builds/check-fit.ts';
export * from './builds/folder-source.ts';
export { readStoredFile } from './file-routes.ts';
export * from './frame-versions.ts';
export * from './registry.ts';
export { definedRoles } from './releases/audience.ts';
export { bundledFolders, isPlatformAdmin } from './releases/bundled-remotes.ts';
export {
  createDeployToken,
  describeLimits,
  listDeployTokens,
  revokeDeployToken,
} from './tokens/deploy-tokens.ts';
export * from './shell-remotes.ts';
