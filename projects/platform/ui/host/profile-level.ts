import { InjectionToken } from '@angular/core';

/** The config's `profileLevel`: words and a symbol for a person's `level`. */
export interface ProfileLevel {
  readonly label: string;
  readonly shortLabel?: string;
  /** From the lowest level up. */
  readonly names: readonly string[];
  /** SVG paths on a grid of 24 by 24, and the colour of a symbol that is filled. */
  readonly symbol?: {
    readonly outline: string;
    readonly highlight?: string;
    readonly color: string;
  };
}

/** Null where the config has none, and profiles then have no such field. */
export const PROFILE_LEVEL = new InjectionToken<ProfileLevel | null>('PROFILE_LEVEL', {
  factory: () => null,
});
