import { InjectionToken } from '@angular/core';
import type { ShellConfig } from '#contracts/shell-config';

/** `shell.config.json`, as it was when the page loaded. */
export const SHELL_CONFIG = new InjectionToken<ShellConfig>('SHELL_CONFIG');
