export type ReceiptKey = { number: number } | { reference: string };

/** Reads what a customer's receipt shows: its number, or the reference of one printed offline. */
export function readReceiptKey(text: string): ReceiptKey | undefined {
  // Eight digits may be either. A reference is likelier than a store's ten-millionth receipt.
  if (/^[\da-f]{8}$/i.test(text)) return { reference: text.toLowerCase() };
  const digits = /^(?:#|no\.?)?\s*0*([1-9]\d{0,8})$/i.exec(text)?.[1];
  return digits ? { number: Number(digits) } : undefined;
}
