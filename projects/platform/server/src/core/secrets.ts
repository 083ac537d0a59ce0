import { hash, randomBytes } from 'node:crypto';

export const randomSecret = (): string => randomBytes(32).toString('base64url');

export const digestOf = (content: string | Buffer): string => hash('sha256', content, 'base64url');
