import assert from 'node:assert/strict';
import { it } from 'node:test';
import { pageColors, themeColors } from './public-api.ts';

const STEPS = ['00', '33', '66', '99', 'cc', 'ff'];
const hex = (value) => value.toString(16).padStart(2, '0');
const GREYS = Array.from({ length: 256 }, (_, value) => `#${hex(value).repeat(3)}`);
const COLORS = [
  ...STEPS.flatMap((red) =>
    STEPS.flatMap((green) => STEPS.map((blue) => `#${red}${green}${blue}`)),
  ),
  ...GREYS,
  ...['#1a56db', '#FFD700', '#fffde7', '#010002', '#ff0', '#FFF'],
];
// Each colour is also tried as the accent of another.
const BRANDS = [{}, ...COLORS.map((color, index) => ({ color, accentColor: COLORS.at(-index) }))];

/** WCAG 2's formula, so that the library does not mark its own work. */
function contrast(a, b) {
  const luminance = (color) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
      const value = parseInt(color.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
      return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  return Math.max(luminance(a) / luminance(b), luminance(b) / luminance(a));
}

function assertContrast(colorsOf, rules) {
  for (const brand of BRANDS) {
    const colors = colorsOf(brand);
    for (const [fronts, backs, least = 4.5] of rules) {
      for (const [front, back] of fronts.flatMap((one) => backs.map((other) => [one, other]))) {
        for (const theme of [0, 1]) {
          const ratio = contrast(colors[front][theme], colors[back][theme]);
          if (ratio >= least) continue;
          assert.fail(
            `${JSON.stringify(brand)}: ${front} on ${back} is ${ratio} in theme ${theme}`,
          );
        }
      }
    }
  }
}

it('keeps text at 4.5:1 and outlines at 3:1 in both themes, for any colour', () => {
  const families = ['primary', 'secondary', 'tertiary'];
  const surfaces = [
    '',
    '-bright',
    '-container',
    '-container-lowest',
    '-container-low',
    '-container-high',
    '-container-highest',
  ].map((suffix) => `surface${suffix}`);
  const containers = families.map((name) => `${name}-container`);
  assertContrast(themeColors, [
    [
      [...families, 'on-surface', 'on-surface-variant'],
      [...surfaces, ...containers],
    ],
    [['outline'], surfaces, 3],
    [['inverse-on-surface', 'inverse-primary'], ['inverse-surface']],
    ...[...families, ...containers, 'background'].map((name) => [[`on-${name}`], [name]]),
    ...families.map((name) => [
      [`on-${name}-fixed`, `on-${name}-fixed-variant`],
      [`${name}-fixed`, `${name}-fixed-dim`],
    ]),
  ]);
});

it("does the same on the server's own pages", () => {
  assertContrast(pageColors, [
    [
      ['text', 'quiet', 'primary', 'error'],
      ['page', 'card', 'tint'],
    ],
    [['on-primary'], ['primary']],
    [['error'], ['error-tint']],
    [['line'], ['card'], 3],
  ]);
});

it('uses the very colour in the theme where it can be read', () => {
  assert.equal(themeColors({ color: '#1A56DB' }).primary[0], '#1a56db');
  assert.equal(themeColors({ color: '#ff0' }).primary[1], '#ffff00');
});

it('gives white, black and grey no tint', () => {
  for (const color of ['#fff', '#000', '#808080']) {
    for (const shade of Object.values(themeColors({ color })).flat()) {
      assert.ok(GREYS.includes(shade), `${color} gave ${shade}`);
    }
  }
});
