import { isOneLine } from './names.ts';

/** Loose on purpose: only sending mail proves an address, and strict patterns refuse real ones. */
export function isEmail(text: string): boolean {
  return isOneLine(text) && /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(text);
}

/** An email as it is compared: letter case and stray or invisible spaces do not tell two apart. */
export function emailKey(email: string): string {
  return email
    .replace(/[\s\p{Cf}\p{Cc}]/gu, '')
    .normalize('NFC')
    .toLowerCase();
}
