/** What the keys 0 to 9 give when a scanner and the computer disagree about the keyboard. */
const DIGIT_ROWS = [
  // A US scanner on a French or a Belgian computer.
  'à&é"\'(-è_ç',
  'à&é"\'(§è!ç',
  // A French scanner, which holds Shift for digits, on a US computer.
  ')!@#$%^&*(',
];

/** The digits that a scanner on another keyboard layout meant. Any other text stays as it is. */
export function meantDigits(text: string): string {
  const keys = Array.from(text);
  const row = DIGIT_ROWS.find((digits) => keys.every((key) => digits.includes(key)));
  return row && keys.length >= 4 ? keys.map((key) => row.indexOf(key)).join('') : text;
}

/** Advice to follow "not found", for a code that no barcode would hold. */
export function layoutAdvice(code: string): string {
  return /[^ -~\p{Cc}]|["'@#$^*]/u.test(code)
    ? ' If it was scanned, set the scanner to the keyboard layout of this computer.'
    : '';
}
