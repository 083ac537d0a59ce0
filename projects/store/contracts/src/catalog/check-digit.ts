/** The digit that completes a GTIN, such as the first twelve digits of an EAN-13. */
export function checkDigit(digits: string): string {
  let sum = 0;
  for (let place = 1; place <= digits.length; place += 1) {
    sum += Number(digits.at(-place)) * (place % 2 === 1 ? 3 : 1);
  }
  return String((10 - (sum % 10)) % 10);
}

export function hasCheckDigit(code: string): boolean {
  return /^\d+$/.test(code) && checkDigit(code.slice(0, -1)) === code.at(-1);
}
