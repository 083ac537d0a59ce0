import { ɵretarget } from './internal/style-rules';

/** The selectors of a sheet's rules, with `.in` added to each, and `.root` to those for the page. */
function retargeted(css: string) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  for (const rule of sheet.cssRules)
    ɵretarget(rule, ({ element, isRoot }) => ({ styled: [element + (isRoot ? '.root' : '.in')] }));
  return [...sheet.cssRules].map(({ cssText }) => cssText.replace(/\s+/g, ' ')).join(' ');
}

describe('ɵretarget', () => {
  for (const [selector, expected] of [
    ['a,b>i', 'a.in, b > i.in'],
    ['a:before, ::selection, a ::marker', 'a.in::before, .in::selection, a .in::marker'],
    [':is(a, b) :not(i, body)', ':is(a, b) :not(i, body).in'],
    ['[title="a, b::c )"], i', '[title="a, b::c )"].in, i.in'],
    ['.md\\:\\[a\\,b\\], .\\32 xl', '.md\\:\\[a\\,b\\].in, .\\32 xl.in'],
    [':root, html.dark body, :where(html)', ':root.root, html.dark body.root, :where(html).root'],
    ['body .a, .body, body-text', 'body .a.in, .body.in, body-text.in'],
  ]) {
    it(`reads the selector ${selector}`, () => {
      expect(retargeted(`${selector} {}`)).toBe(`${expected} { }`);
    });
  }

  it('goes into conditions and layers, and leaves keyframes alone', () => {
    const css = retargeted('@layer a { @media print { b {} } } @keyframes c { to { top: 0 } }');
    expect(css).toContain('b.in {');
    expect(css).toContain('100% { top: 0px; }');
  });
});
