/**
 * The words of a text as search compares them: lower case, with no accents or apostrophes. A
 * product matches when each word of the search starts one of the product's words.
 */
export function searchWords(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f'’]/g, '')
    .replaceAll('ß', 'ss')
    .replaceAll('ς', 'σ')
    // Chinese and Japanese put no space between words.
    .replace(/\p{Script=Han}/gu, ' $& ');
  return folded.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}
