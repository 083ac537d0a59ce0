import { sql } from 'kysely';
import type { Expression, SqlBool } from 'kysely';

/** A text as search compares it: in lower case, with no accents and one kind of apostrophe. */
export function searchKey(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/\p{Cc}/gu, ' ')
    .replaceAll('’', "'");
}

/** The condition that each word of a search is somewhere in the table's `searchKey`. */
export function holdsWords(search: string): Expression<SqlBool> {
  const words = searchKey(search).trim().split(/\s+/);
  const tests = words.map((word) => {
    const pattern = `%${word.replace(/[!%_]/g, '!$&')}%`;
    return sql`search_key like ${pattern} escape '!'`;
  });
  return sql<SqlBool>`(${sql.join(tests, sql` and `)})`;
}
