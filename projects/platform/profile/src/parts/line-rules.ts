import type { PathKind, SchemaPath, SchemaPathRules } from '@angular/forms/signals';
import { satisfies, textUpTo } from '@lemonmart/ui';
import { isOneLine } from '#contracts/people';

/** The API's rule for a line of text: any script and any punctuation, within a length. */
export function oneLine<Kind extends PathKind>(
  path: SchemaPath<string, SchemaPathRules.Supported, Kind>,
  most: number,
): void {
  textUpTo(path, most);
  satisfies(path, (text) =>
    isOneLine(text.trim()) ? undefined : 'Remove the tab or other hidden character.',
  );
}
