import { initialsOf } from './toolbar';

describe('initialsOf', () => {
  const cases = [
    ['Demo Site Admin', 'DA'],
    ['  demo ', 'D'],
    ['e\u0301 ø', 'E\u0301Ø'],
    ['𠮷 田', '𠮷田'],
    ['', ''],
  ] as const;

  for (const [name, initials] of cases) {
    it(`gives "${initials}" for "${name}"`, () => expect(initialsOf(name)).toBe(initials));
  }
});
