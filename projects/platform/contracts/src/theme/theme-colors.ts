import { argbFromHex, Hct, hexFromArgb } from '@material/material-color-utilities';

/** A colour in the light theme, and in the dark one. */
export type ColorPair = readonly [light: string, dark: string];

export interface BrandColors {
  readonly color?: string;
  readonly accentColor?: string;
}

/** Material's azure, which the theme's stylesheet has. */
const DEFAULT_COLOR = '#005cbb';

// A tone is a lightness from 0 to 100, and contrast depends on nothing else. These are the limits
// at which a colour still has 4.5:1 against every surface of the light theme, and of the dark.
const LIGHTEST_ON_LIGHT = 42;
const DARKEST_ON_DARK = 75;

/** White, black and grey measure up to 3, with a hue that nobody chose. */
const GREY_CHROMA = 4;

/** The tones of one hue. */
class Palette {
  readonly #source: Hct;
  readonly #chroma: number;

  constructor(color: string, maxChroma = Infinity) {
    this.#source = Hct.fromInt(argbFromHex(color));
    const { chroma } = this.#source;
    this.#chroma = chroma < GREY_CHROMA ? 0 : Math.min(chroma, maxChroma);
  }

  tone(tone: number): string {
    // At full chroma, light greens and yellows are neon.
    const limit = tone >= 90 ? 38 : tone >= 80 ? 42 : Infinity;
    return hexFromArgb(Hct.from(this.#source.hue, Math.min(this.#chroma, limit), tone).toInt());
  }

  pair(light: number, dark: number): ColorPair {
    return [this.tone(light), this.tone(dark)];
  }

  /** The very colour in a theme where it can be read, and else a tone of it that can. */
  readable(): ColorPair {
    const { tone } = this.#source;
    const exact = hexFromArgb(this.#source.toInt());
    return [
      tone <= LIGHTEST_ON_LIGHT ? exact : this.tone(40),
      tone >= DARKEST_ON_DARK ? exact : this.tone(80),
    ];
  }
}

/** Material's colour roles, but for the error colours and black, which no brand changes. */
export function themeColors({
  color = DEFAULT_COLOR,
  accentColor = color,
}: BrandColors): Record<string, ColorPair> {
  const primary = new Palette(color);
  const secondary = new Palette(color, 16);
  const tertiary = new Palette(accentColor);
  const neutral = new Palette(color, 4);
  const variant = new Palette(color, 8);
  const [onLight, onDark] = primary.readable();
  return {
    ...family('primary', primary, [onLight, onDark]),
    ...family('secondary', secondary, secondary.pair(40, 80)),
    ...family('tertiary', tertiary, tertiary.readable()),
    'inverse-primary': [onDark, onLight],
    'surface-tint': [onLight, onDark],
    background: neutral.pair(98, 6),
    'on-background': neutral.pair(10, 90),
    surface: neutral.pair(98, 6),
    'surface-dim': neutral.pair(87, 6),
    'surface-bright': neutral.pair(98, 24),
    'surface-container-lowest': neutral.pair(100, 4),
    'surface-container-low': neutral.pair(96, 10),
    'surface-container': neutral.pair(94, 12),
    'surface-container-high': neutral.pair(92, 17),
    'surface-container-highest': neutral.pair(90, 22),
    'on-surface': neutral.pair(10, 90),
    'inverse-surface': neutral.pair(20, 90),
    'inverse-on-surface': neutral.pair(95, 20),
    'surface-variant': variant.pair(90, 30),
    'on-surface-variant': variant.pair(30, 90),
    outline: variant.pair(50, 60),
    'outline-variant': variant.pair(80, 30),
    neutral10: neutral.pair(10, 10),
    'neutral-variant20': variant.pair(20, 20),
  };
}

function family(name: string, palette: Palette, main: ColorPair): Record<string, ColorPair> {
  return {
    [name]: main,
    [`on-${name}`]: palette.pair(100, 20),
    [`${name}-container`]: palette.pair(90, 30),
    [`on-${name}-container`]: palette.pair(30, 90),
    [`${name}-fixed`]: palette.pair(90, 90),
    [`${name}-fixed-dim`]: palette.pair(80, 80),
    [`on-${name}-fixed`]: palette.pair(10, 10),
    [`on-${name}-fixed-variant`]: palette.pair(30, 30),
  };
}

/** The CSS variables that Material, the shell and every remote take their colours from. */
export function themeVariables(brand: BrandColors): [name: string, value: string][] {
  return Object.entries(themeColors(brand)).map(([role, [light, dark]]) => [
    `--mat-sys-${role}`,
    `light-dark(${light}, ${dark})`,
  ]);
}

/** The colours of the server's own pages, such as the one to sign in. */
export function pageColors({
  color = DEFAULT_COLOR,
  accentColor = color,
}: BrandColors): Record<string, ColorPair> {
  const primary = new Palette(color);
  const neutral = new Palette(color, 4);
  const variant = new Palette(color, 8);
  return {
    page: [new Palette(accentColor, 8).tone(97), neutral.tone(6)],
    card: neutral.pair(100, 12),
    stripe: [accentColor, accentColor],
    text: neutral.pair(10, 90),
    quiet: variant.pair(30, 80),
    line: variant.pair(50, 60),
    rule: variant.pair(90, 30),
    primary: primary.readable(),
    'on-primary': primary.pair(100, 20),
    tint: [new Palette(color, 10).tone(96), new Palette(color, 16).tone(20)],
    error: ['#ba1a1a', '#ffb4ab'],
    'error-tint': ['#ffedea', '#4a1512'],
  };
}
