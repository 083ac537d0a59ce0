import { InjectionToken } from '@angular/core';
import type { Host } from '@lemonmart/host';

/** The shell. Inject it as optional in code that also runs alone. */
export const HOST = new InjectionToken<Host>('HOST');
