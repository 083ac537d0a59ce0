/** A character that was typed, by a person or by a scanner. */
export interface Keystroke {
  readonly character: string;
  readonly at: number;
}

export interface KnownCodes {
  byCode(code: string): unknown;
  byBarcode(code: string): unknown;
}

/** Nobody types this fast for more than a key or two. */
export const BURST_GAP_MS = 50;

/** Shorter codes could be amounts, so only their speed marks them as scanned. */
const BARCODE_LENGTH = 8;
const SHORTEST_CODE = 3;
/** At a scanner's speed this is a code even if it is unknown, and so never an amount. */
const LOOKS_LIKE_A_CODE = /^(\d{4,}|(?=.*\d)[\w-]{6,}|(\][A-Za-z]\d|\(?01\)?\d{14}|https?:)\S*)$/;

/**
 * How many of the last strokes before an Enter were a scan, or 0 if a person typed them. Speed
 * alone is not enough: a busy machine or a wireless scanner can space the keys out.
 */
export function findScan(
  strokes: readonly Keystroke[],
  enterAt: number,
  known: KnownCodes,
): number {
  const last = (count: number): string => textOf(strokes.slice(strokes.length - count));
  const pause = strokes.findLastIndex(
    ({ at }, index) => (strokes[index + 1]?.at ?? enterAt) - at > BURST_GAP_MS,
  );
  const burst = strokes.length - pause - 1;

  // Every stroke is tried first, since a stall can leave a burst that is only the end of a code.
  if (strokes.length >= BARCODE_LENGTH && known.byBarcode(textOf(strokes))) return strokes.length;
  if (burst >= SHORTEST_CODE && known.byCode(last(burst))) return burst;
  for (let count = strokes.length - 1; count > Math.max(burst, BARCODE_LENGTH - 1); count--) {
    // A zero typed just before a 12-digit code would make the same barcode.
    const code = last(count);
    const padded = code.startsWith('0') && known.byBarcode(code.slice(1));
    if (known.byBarcode(code) && !padded) return count;
  }
  return LOOKS_LIKE_A_CODE.test(last(burst)) ? burst : 0;
}

export function textOf(strokes: readonly Keystroke[]): string {
  return strokes.map(({ character }) => character).join('');
}
