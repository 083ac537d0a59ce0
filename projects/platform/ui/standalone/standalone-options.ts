import { ApplicationConfig, InjectionToken } from '@angular/core';
import { Routes } from '@angular/router';

export interface AccessRule {
  readonly requiredRoles?: readonly string[];
  readonly requiredPermissions?: readonly string[];
}

export interface StandaloneOptions {
  /** The remote's `remote.manifest.json`. */
  readonly manifest: AccessRule & {
    readonly name: string;
    readonly title: string;
    readonly basePath: string;
    readonly nav?: readonly (AccessRule & { readonly label: string; readonly path: string })[];
  };
  readonly routes: () => Promise<{ routes: Routes }>;
  /** What each role grants. Its roles join the manifest's in the role switcher. */
  readonly permissions?: Readonly<Record<string, readonly string[]>>;
  /** Stands in for the remote's entry in the shell's `remoteSettings`. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Stands in for the shell's `csp`: sources to add to the policy, by directive. */
  readonly csp?: Readonly<Record<string, readonly string[]>>;
  /** Stand-ins for development, such as a fake back end. The shell has none of them. */
  readonly providers?: ApplicationConfig['providers'];
}

export const STANDALONE_OPTIONS = new InjectionToken<StandaloneOptions>('STANDALONE_OPTIONS');
