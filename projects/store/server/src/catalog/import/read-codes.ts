import {
  BARCODE_PATTERN,
  barcodeKey,
  CATALOG_LIMITS,
  isScientific,
} from '#store/contracts/catalog';
import { checkDigit } from '../check-digit.ts';
import type { Cell } from '../sheets/sheet.ts';
import { CellFault, cellText, quoted, readLine } from './cell-text.ts';

const AS_TEXT = 'Format the column as text, and enter the code again.';

export function readSku(cell: Cell | undefined): string | CellFault {
  const sku = readLine(cell, CATALOG_LIMITS.codeLength);
  return sku instanceof CellFault ? sku : (lostDigits(cell, sku) ?? sku);
}

/** The barcodes of a cell, which may list several between bars, commas or semicolons. */
export function readBarcodes(cell: Cell | undefined): string[] | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  const damage = lostDigits(cell, text) ?? writtenAsNumber(text);
  if (damage) return damage;

  const codes = text.split(/[,;|\r\n]/).flatMap((part) => splitAtSpaces(part.trim()));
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

/** Spaces either group one code as it is printed, `4 006381 333931`, or separate whole ones. */
function splitAtSpaces(text: string): string[] {
  const parts = text.split(/\s+/).filter(Boolean);
  if (parts.every((part) => /^\d{8,}$/.test(part))) return parts;
  const joined = parts.join('');
  return /^(\d{8}|\d{12,14})$/.test(joined) ? [joined] : [text];
}

function lostDigits(cell: Cell | undefined, text: string): CellFault | undefined {
  if (isScientific(text)) return rounded(text);
  if (typeof cell !== 'object') return undefined;
  if (text.length > 15) {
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
