/** What the platform's own API asks for. Plug-ins and the config say which roles hold them. */
export const PLATFORM_PERMISSIONS = [
  'users:read',
  'users:write',
  'audit:read',
  'remotes:release',
] as const;

/** Carried by a deploy token, and by no role. */
export const PUBLISH_PERMISSION = 'remotes:publish';
