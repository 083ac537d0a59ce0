/** Printable ASCII, less the space and the marks that separate barcodes in a list. */
export const BARCODE_PATTERN = /^(?:(?![,;|])[!-~])+$/;

/** A SKU as it is compared: letter case does not tell two apart. */
export function skuKey(sku: string): string {
  return sku.trim().normalize('NFC').toLowerCase();
}

/**
 * A barcode as it is compared. Scanners report one symbol as 12-digit UPC-A or, with a zero in
 * front, as EAN-13, so GTINs are compared at their full 14 digits.
 */
export function barcodeKey(barcode: string): string {
  const code = barcode.trim().toLowerCase();
  return /^\d{12,13}$/.test(code) ? code.padStart(14, '0') : code;
}

/** Whether a spreadsheet has turned a long code into something like `4.01E+12`. */
export function isScientific(code: string): boolean {
  return /^\d([.,]\d+e\+?|e\+)\d+$/i.test(code);
}
