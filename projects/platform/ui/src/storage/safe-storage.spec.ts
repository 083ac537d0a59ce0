import { MemoryStorage } from '../testing/memory-storage';
import { SafeStorage } from './safe-storage';

function setUp() {
  const area = new MemoryStorage();
  const storage = new SafeStorage(() => area, 'bakery');
  storage.set('loaf', 'old');
  const fill = () =>
    spyOn(area, 'setItem').and.throwError(new DOMException('Full', 'QuotaExceededError'));
  return { area, storage, fill };
}

describe('SafeStorage', () => {
  it('keeps to its namespace', () => {
    const { area, storage } = setUp();
    area.setItem('bakery2:loaf', 'other');
    expect(area.getItem('bakery:loaf')).toBe('old');
    expect(storage.keys()).toEqual(['loaf']);
  });

  it('reads damaged JSON as nothing', () => {
    expect(setUp().storage.getJson('loaf')).toBeUndefined();
  });

  it('works in memory where storage is blocked', () => {
    const storage = new SafeStorage(() => {
      throw new DOMException('Access is denied.', 'SecurityError');
    });
    expect(storage.set('loaf', '[1]')).toBeFalse();
    expect([storage.getJson('loaf'), storage.keys()]).toEqual([[1], ['loaf']]);
    storage.remove('loaf');
    expect(storage.get('loaf')).toBeNull();
  });

  for (const [dropOlder, left] of [
    [false, 'old'],
    [true, null],
  ] as const) {
    it(`when full, gives this page the new value, and the next ${left}`, () => {
      const { area, storage, fill } = setUp();
      fill();
      expect(storage.set('loaf', 'new', { dropOlder })).toBeFalse();
      expect([storage.get('loaf'), area.getItem('bakery:loaf')]).toEqual(['new', left]);
    });
  }

  it('prefers what another tab stores to a value that was refused before it', () => {
    const { area, storage, fill } = setUp();
    fill();
    storage.set('loaf', 'refused');
    area.items.set('bakery:loaf', 'newest');
    expect(storage.get('loaf')).toBe('newest');
  });
});
