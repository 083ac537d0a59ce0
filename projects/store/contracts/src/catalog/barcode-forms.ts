import { hasCheckDigit } from './check-digit.ts';

/** A barcode, and then the other ways in which a scanner or a catalog may write the same one. */
export function barcodeForms(barcode: string): string[] {
  const code = barcode.trim();
  if (!/^(\d{8}|\d{12,14})$/.test(code)) return [code];
  const gtin = code.padStart(14, '0');
  const others =
    code.length === 8
      ? [expandUpcE(code), gtin]
      : [compressUpcA(gtin), gtin.startsWith('000000') ? gtin.slice(6) : undefined];
  return [code, ...others.filter((other) => other !== undefined)];
}

/** UPC-E is UPC-A with a run of zeros left out. Its last digit but one says where. */
function expandUpcE(code: string): string | undefined {
  const [system, body, check] = [code.charAt(0), code.slice(1, 7), code.charAt(7)];
  const last = body.charAt(5);
  let digits = `${body.slice(0, 5)}0000${last}`;
  if (last <= '2') digits = `${body.slice(0, 2)}${last}0000${body.slice(2, 5)}`;
  if (last === '3') digits = `${body.slice(0, 3)}00000${body.slice(3, 5)}`;
  if (last === '4') digits = `${body.slice(0, 4)}00000${body.charAt(4)}`;
  const upcA = system + digits + check;
  return system <= '1' && hasCheckDigit(upcA) ? upcA : undefined;
}

function compressUpcA(gtin: string): string | undefined {
  const upcA = gtin.slice(2);
  const part = (from: number, to = from + 1): string => upcA.slice(from, to);
  return [
    part(0, 3) + part(8, 11) + part(3),
    `${part(0, 4)}${part(9, 11)}3`,
    `${part(0, 5)}${part(10)}4`,
    part(0, 6) + part(10),
  ]
    .map((start) => start + part(11))
    .find((upcE) => expandUpcE(upcE)?.padStart(14, '0') === gtin);
}
