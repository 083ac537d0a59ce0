import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as people from './public-api.ts';

describe('names', () => {
  it('are joined with a stop after the initial, and may be one word', () => {
    assert.equal(people.fullName({ first: 'Ana', middle: 'É', last: 'Li' }), 'Ana É. Li');
    assert.equal(people.fullName({ first: 'Ana', middle: 'É.', last: '' }), 'Ana É.');
    assert.deepEqual(people.splitName(' Ana  María Li '), {
      first: 'Ana María',
      middle: '',
      last: 'Li',
    });
    assert.deepEqual(people.splitName('Ana'), { first: 'Ana', middle: '', last: '' });
  });

  it('take one letter of any script as an initial', () => {
    for (const text of ['Q', 'e\u0301', 'Ж.', '明', 'कि', '𠮷'])
      assert.ok(people.isInitial(text), text);
    for (const text of ['QQ', '1', '.', '']) assert.ok(!people.isInitial(text), text);
  });

  it('cannot hold a line break, or a mark that reverses the text around them', () => {
    for (const text of ['a\nb', 'a\u202eb', '\ud800']) assert.ok(!people.isOneLine(text));
  });
});

it('accepts unusual emails, and compares them without case or spaces', () => {
  for (const text of ["o'neil+wiki@a.example", 'zoë@bücher.example'])
    assert.ok(people.isEmail(text));
  for (const text of ['a@b', 'a b@c.example', 'a@@c.example', 'a@c..example'])
    assert.ok(!people.isEmail(text));
  assert.equal(people.emailKey('\u200b Zoe\u0308@Example.com '), 'zoë@example.com');
});

describe('age', () => {
  it('rises on the birthday, and on 1 March for 29 February', () => {
    assert.equal(people.ageOn('2000-06-15', '2026-06-14'), 25);
    assert.equal(people.ageOn('2000-06-15', '2026-06-15'), 26);
    assert.equal(people.ageOn('2000-02-29', '2026-02-28'), 25);
    assert.equal(people.ageOn('2000-02-29', '2026-03-01'), 26);
  });

  it('is of someone born within the last 100 years, to the day', () => {
    const fault = (day) => people.dateOfBirthFault(day, '2026-06-15');
    assert.deepEqual(['1926-06-15', '2026-06-15'].map(fault), [undefined, undefined]);
    assert.match(fault('1926-06-14'), /100 years/);
    assert.match(fault('2026-06-16'), /future/);
    for (const day of ['2001-02-29', '2001-13-01', '15/06/2001', ''])
      assert.match(fault(day), /real date/);
  });

  it('goes by the wall calendar in every time zone', (t) => {
    const before = process.env.TZ;
    t.after(() => (before === undefined ? delete process.env.TZ : (process.env.TZ = before)));
    const days = ['Pacific/Kiritimati', 'Pacific/Pago_Pago'].map((zone) => {
      process.env.TZ = zone;
      return people.localDay(new Date('2026-06-15T10:30:00Z'));
    });
    assert.deepEqual(days, ['2026-06-16', '2026-06-14']);
  });
});

describe('addresses', () => {
  it('offer states by code first, then by any word of the name', () => {
    const codes = (text) => people.matchStates(text).map(({ code }) => code);
    assert.deepEqual(codes('mi'), ['MI', 'MN', 'MS', 'MO']);
    assert.deepEqual(codes('TX'), ['TX']);
    assert.deepEqual(codes(' dak'), ['ND', 'SD']);
    assert.equal(codes('').length, 59);
  });

  it('take a ZIP code of five or nine digits', () => {
    for (const text of ['02134', '02134-1234', '021341234'])
      assert.ok(people.isZipCode(text), text);
    for (const text of ['2134', '02134-12', '00000', 'K1A 0B1'])
      assert.ok(!people.isZipCode(text), text);
  });
});

describe('phones', () => {
  it('are read in the usual spellings', () => {
    const spellings = [
      '2025550143',
      '(202) 555-0143',
      '202.555.0143',
      '1-202-555-0143',
      '+1 202 555 0143',
      'tel:+1-202-555-0143',
      '\u202a+1 (202) 555\u20110143\u202c',
      '２０２５５５０１４３',
    ];
    for (const text of spellings) assert.equal(people.parsePhone(text), '+12025550143', text);
    for (const text of ['+44 (0)20 7946 0018', '0044 20 7946 0018', '011 44 20 7946 0018']) {
      assert.equal(people.parsePhone(text), '+442079460018', text);
    }
    assert.equal(people.parsePhone('202-555-0143, Ext. 12'), '+12025550143x12');
  });

  it('are refused when they cannot be dialled', () => {
    for (const text of [
      '',
      '555-0143',
      '020 7946 0018',
      '202555014312',
      '+1 202 555 014',
      'call me',
    ]) {
      assert.equal(people.parsePhone(text), undefined, text);
    }
  });

  it('are masked as they are typed, and can be deleted key by key', () => {
    const type = (keys) => [...keys].reduce((text, key) => people.maskPhone(text + key), '');
    assert.deepEqual(['202', '2025', '2025550'].map(type), ['202', '(202) 5', '(202) 555-0']);
    assert.equal(type('2025550143x12'), '(202) 555-0143 x12');
    assert.equal(type('12025550143'), '(202) 555-0143');
    assert.equal(type('+44 20 7946 0018'), '+44 20 7946 0018');
    assert.equal(type('+44 (0)20 7946-0018'), '+44 (0)20 7946-0018');
    let text = '(202) 555-0143';
    for (let keys = 0; keys < 10; keys++) text = people.maskPhone(text.slice(0, -1));
    assert.equal(text, '');
  });
});
