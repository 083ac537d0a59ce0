import { findScan } from './find-scan';

describe('findScan', () => {
  const byBarcode = (code: string) => /^0{0,2}036000291452$/.test(code);
  const known = { byBarcode, byCode: (code: string) => byBarcode(code) || code === '4011' };

  /** Each part is some text and the gap before each of its keys. Enter follows at the last gap. */
  function scanIn(...parts: [string, number][]) {
    let at = 0;
    const strokes = parts.flatMap(([text, gap], index) => {
      if (index > 0 && gap < 50) at += 300;
      return [...text].map((character) => ({ character, at: (at += gap) }));
    });
    const count = findScan(strokes, at + parts.at(-1)![1], known);
    return strokes
      .slice(strokes.length - count)
      .map(({ character }) => character)
      .join('');
  }

  it('takes a short code for a scan only at speed', () => {
    expect(scanIn(['4011', 10])).toBe('4011');
    expect(scanIn(['4011', 150])).toBe('');
  });

  it('takes an unknown barcode for a scan only at speed', () => {
    expect(scanIn(['20', 200], ['4006381333931', 10])).toBe('4006381333931');
    expect(scanIn(['123456', 10])).toBe('123456');
    expect(scanIn(['4006381333931', 150])).toBe('');
  });

  it('finds a known barcode that a stall has cut in two', () => {
    expect(scanIn(['036', 10], ['000291452', 10])).toBe('036000291452');
  });

  it('leaves a typed zero out of the barcode after it', () => {
    expect(scanIn(['20', 200], ['036000291452', 120])).toBe('036000291452');
  });

  it('leaves amounts and words alone, however fast', () => {
    for (const text of ['20.00', '12345.678', 'strawberries', 'till 2 was short']) {
      expect(scanIn([text, 5])).toBe('');
    }
  });
});
