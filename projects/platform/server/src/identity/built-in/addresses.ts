import type { ServerSettings } from '../../core/public-api.ts';

export const CLIENT_ID = 'lemonmart-shell';
export const MOUNT_PATH = '/oidc';
export const SIGN_IN_PATH = `${MOUNT_PATH}/sign-in`;

export const issuerOf = ({ publicUrl }: ServerSettings): string => `${publicUrl}${MOUNT_PATH}`;
export const audienceOf = ({ publicUrl }: ServerSettings): string => `${publicUrl}/api/v1`;
