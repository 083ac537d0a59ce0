import { Pipe, type PipeTransform } from '@angular/core';

const FORMATS = {
  dateTime: new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
  date: new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' }),
  time: new Intl.DateTimeFormat(undefined, { timeStyle: 'short' }),
};

/** An instant in the browser's language and time zone. Angular's `date` pipe knows only en-US. */
@Pipe({ name: 'localTime' })
export class LocalTime implements PipeTransform {
  transform(instant: string | null, format: keyof typeof FORMATS = 'dateTime'): string {
    return instant ? FORMATS[format].format(new Date(instant)) : '';
  }
}
