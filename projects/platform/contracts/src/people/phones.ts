export const PHONE_TYPES = ['mobile', 'home', 'work'] as const;

export const PHONE_ADVICE = 'Enter 10 digits, or start with + and the country code.';

const EXTENSION = /(?:;ext=|extension|ext\.?|x|#) ?(\d{1,6})$/;

/**
 * A number in any usual spelling as it is stored: E.164, then `x` and the extension if it has one.
 * With no country code it is North American. Undefined when the text is not a phone number.
 */
export function parsePhone(text: string): string | undefined {
  // Contact apps wrap a copied number in invisible direction marks.
  const plain = text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase();
  const extension = EXTENSION.exec(plain)?.[1];
  const number = plain
    .replace(EXTENSION, '')
    .replace(/^tel:/, '')
    // In "+44 (0)20", the zero is only dialled from inside the country.
    .replace('(0)', '')
    .replace(/[\s().,/\p{Pd}\u2212]/gu, '')
    .replace(/^(00|011)/, '+')
    .replace(/^1?(\d{10})$/, '+1$1');
  if (!/^\+(1[2-9]\d{9}|[2-9]\d{6,14})$/.test(number)) return undefined;
  return extension === undefined ? number : `${number}x${extension}`;
}

/** A stored number as people read it: `(202) 555-0143`, or `+442079460018`. */
export function formatPhone(stored: string): string {
  return stored.replace(/^\+1(\d{3})(\d{3})(\d{4})/, '($1) $2-$3').replace('x', ' x');
}

/**
 * The text of a phone field after a key or a paste. It never ends in punctuation of its own, so
 * Backspace always takes a digit, and it never drops a digit.
 */
export function maskPhone(text: string): string {
  const stored = parsePhone(text);
  // Only a North American number has a known length, so only it is known to be complete.
  if (stored?.startsWith('+1')) return formatPhone(stored);
  if (/[^\d\s().-]/.test(text)) return text;
  const digits = text.replace(/\D/g, '');
  if (/^[01]/.test(digits) || digits.length > 10) return text;
  if (digits.length <= 3) return digits;
  const line = digits.length > 6 ? `-${digits.slice(6)}` : '';
  return `(${digits.slice(0, 3)}) ${digits.slice(3, 6)}${line}`;
}
