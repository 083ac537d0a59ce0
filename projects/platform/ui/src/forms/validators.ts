import {
  type PathKind,
  required,
  requiredError,
  type SchemaPath,
  type SchemaPathRules,
  validate,
} from '@angular/forms/signals';

type Path<T, Kind extends PathKind> = SchemaPath<T, SchemaPathRules.Supported, Kind>;

/** Applies a plain function, which returns what is wrong with a value or else undefined. */
export function satisfies<T, Kind extends PathKind = PathKind.Root>(
  path: Path<T, Kind>,
  rule: (value: NoInfer<T>) => string | undefined,
): void {
  validate(path, ({ value }) => {
    const message = rule(value());
    return message === undefined ? undefined : { kind: 'rule', message };
  });
}

/** Like `required`, but spaces alone do not count. */
export function requiredText<Kind extends PathKind = PathKind.Root>(
  path: Path<string, Kind>,
  message?: string,
): void {
  const options = message === undefined ? {} : { message };
  required(path, options);
  validate(path, ({ value }) => (/^\s+$/.test(value()) ? requiredError(options) : undefined));
}

/** A length limit that says so. `maxLength` makes the browser cut pasted text short in silence. */
export function textUpTo<Kind extends PathKind = PathKind.Root>(
  path: Path<string, Kind>,
  most: number,
): void {
  satisfies(path, (text) =>
    text.trim().length > most ? `Use at most ${most} characters.` : undefined,
  );
}

/** A number with no fraction. An empty field passes. */
export function wholeNumber<T extends number | null, Kind extends PathKind = PathKind.Root>(
  path: Path<T, Kind>,
): void {
  satisfies(path, (value) =>
    value === null || Number.isSafeInteger(value) ? undefined : 'Enter a whole number.',
  );
}
