import { TestBed } from '@angular/core/testing';
import { listenForScans } from './listen-for-scans';

describe('listenForScans', () => {
  it('hears a whole barcode across a stall, on a screen that knows no codes', () => {
    const heard: string[] = [];
    TestBed.runInInjectionContext(() => listenForScans({ scanned: (code) => heard.push(code) }));
    for (const [index, key] of [...'2000000003016', 'Enter'].entries()) {
      const event = new KeyboardEvent('keydown', { key, bubbles: true });
      Object.defineProperty(event, 'timeStamp', { value: index * 5 + (index < 4 ? 0 : 300) });
      document.body.dispatchEvent(event);
    }
    expect(heard).toEqual(['2000000003016']);
  });
});
