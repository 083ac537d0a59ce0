import {
  BARCODE_PATTERN,
  barcodeKey,
  CATALOG_LIMITS,
  isScientific,
} from '#store/contracts/catalog';
import { checkDigit } from '#store/contracts/catalog';
import type { Cell } from '../../sheets/sheet.ts';
import { CellFault, cellText, controlCharacterIn, quoted, readLine } from './cell-text.ts';

const AS_TEXT = 'Format the column as text, and enter the code again.';
/** What people put where a product has no barcode. */
const NO_BARCODE =
  /^(none|no|nil|na|nan|tb[acd]|unknown|missing|pending|no ?(bar ?code|ean|upc)|not? (applicable|available)|does not apply|n\.a\.?|keine?|false|[0?.x]+)$/i;

export function readSku(cell: Cell | undefined): string | CellFault {
  const sku = readLine(cell, CATALOG_LIMITS.codeLength);
  return sku instanceof CellFault ? sku : (lostDigits(cell, sku) ?? sku);
}

/** The barcodes of a cell, which may list several between bars, commas or semicolons. */
export function readBarcodes(cell: Cell | undefined): string[] | undefined | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  if (NO_BARCODE.test(text)) return undefined;
  const damage = controlCharacterIn(text) ?? lostDigits(cell, text) ?? writtenAsNumber(text);
  if (damage) return damage;
  if (/^\d{8,14}$/.test(text)) return [text];

  const codes = text.split(/[,;|\r\n]/).flatMap((part) =>
    splitAtSpaces(
      part
        .trim()
        .replace(/^(isbn|ean|upc):? /i, '')
        .replace(/[‐-–]/g, '-'),
    ),
  );
  if (codes.length > CATALOG_LIMITS.barcodes) {
    return new CellFault(`A product can have ${CATALOG_LIMITS.barcodes} barcodes at most.`);
  }
  for (const code of codes) {
    if (isScientific(code)) return rounded(code);
    if (code.length > CATALOG_LIMITS.codeLength || !BARCODE_PATTERN.test(code)) {
      return new CellFault(`${quoted(code)} is not a barcode. Put a | between several.`);
    }
  }
  return [...new Map(codes.map((code) => [barcodeKey(code), code])).values()];
}

/**
 * A GTIN as a scanner reads it: without the hyphens that it is printed with, and with the zeros
 * that a spreadsheet drops. Its check digit must fit, so other codes are left as they are.
 * @param isGtinColumn One shorter than 11 digits may be a shop's own code, unless its heading says.
 */
export function mendBarcode(code: string, isGtinColumn: boolean): string {
  const digits = code.replaceAll('-', '');
  if (!/^\d{8,14}$/.test(digits) || !checkDigitFits(digits)) return code;
  if (digits.length === 8 || digits.length >= 12) return digits;
  return digits === code && (code.length === 11 || isGtinColumn) ? code.padStart(12, '0') : code;
}

/** Whether it may have lost its zeros, or have been printed with hyphens, or be a remark. */
export function isDoubtfulBarcode(code: string): boolean {
  return (
    /^(\D+|\d+(-\d+){2,})$/.test(code) || (/^(\d{7}|\d{9,10})$/.test(code) && checkDigitFits(code))
  );
}

function checkDigitFits(digits: string): boolean {
  return checkDigit(digits.slice(0, -1)) === digits.at(-1);
}

/** Spaces either group one code as it is printed, `4 006381 333931`, or separate whole ones. */
function splitAtSpaces(text: string): string[] {
  const parts = text.split(/\s+/).filter(Boolean);
  if (parts.every((part) => /^\d{8,}$/.test(part))) return parts;
  const joined = parts.join('');
  return /^(\d{8}|\d{12,14})$/.test(joined) ? [joined] : [text];
}

function lostDigits(cell: Cell | undefined, text: string): CellFault | undefined {
  if (isScientific(text)) return rounded(text);
  if (typeof cell !== 'object' || !('number' in cell)) return undefined;
  if (Math.abs(cell.number) >= 1e15 || String(cell.number).length > 16) {
    return new CellFault(`A spreadsheet keeps only 15 digits of a number like ${text}. ${AS_TEXT}`);
  }
  // 4.01E+12, opened and saved as a workbook, comes back as 4010000000000.
  const padded = /^\d{3,7}0{7,}$/.test(text) && text.length >= 12;
  return padded && checkDigit(text.slice(0, -1)) !== '0' ? rounded(text) : undefined;
}

function writtenAsNumber(text: string): CellFault | undefined {
  if (!/^\d{1,3}([.,]\d{3}){2,}([.,]0+)?$|^\d+[.,]0{1,2}$/.test(text)) return undefined;
  return new CellFault(
    `${quoted(text)} was saved as a number, which drops leading zeros. ${AS_TEXT}`,
  );
}

function rounded(text: string): CellFault {
  return new CellFault(
    `${quoted(text)} was rounded by a spreadsheet into scientific notation, and its digits are lost. ${AS_TEXT}`,
  );
}
