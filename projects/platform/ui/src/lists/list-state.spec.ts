import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { provideLocationMocks } from '@angular/common/testing';
import { fireEvent, screen } from '@testing-library/dom';
import { settle } from '../testing/settle';
import { listState } from './list-state';
import { Pager } from './pager';
import { SearchField } from './search-field';

@Component({
  imports: [Pager, SearchField],
  template: `
    @let query = list.value();
    <lm-search-field [value]="query.search" (valueChange)="list.set({ search: $event })" />
    <lm-pager
      [page]="{ page: query.page, pageSize: query.pageSize, total: 60 }"
      (turn)="list.set($event)"
    />
  `,
})
class List {
  readonly list = listState(
    { search: '', sort: 'name', day: '' },
    { sort: ['name', 'price'], day: /^\d+$/ },
  );
}

async function open(url: string) {
  TestBed.configureTestingModule({
    providers: [provideRouter([{ path: 'fruit', component: List }]), provideLocationMocks()],
  });
  const harness = await RouterTestingHarness.create();
  const { list } = await harness.navigateByUrl(url, List);
  await settle();
  return list;
}

const url = () => TestBed.inject(Router).url;
const box = () => screen.getByRole<HTMLInputElement>('searchbox');
const type = (value: string) => fireEvent.input(box(), { target: { value } });

async function click(name: string) {
  screen.getByRole('button', { name }).click();
  await settle();
}

describe('listState', () => {
  it('reads the URL, and leaves empty members out of the request', async () => {
    const list = await open('/fruit?sort=price&page=2&pageSize=10');
    expect(list.params()).toEqual({ sort: 'price', page: 2, pageSize: 10 });
  });

  it('falls back to its defaults for what the URL gets wrong', async () => {
    const list = await open('/fruit?sort=secret&day=x&page=-1&pageSize=9999');
    expect(list.value()).toEqual({ search: '', sort: 'name', day: '', page: 1, pageSize: 25 });
  });

  it('returns to the first page for a new filter, and keeps defaults out of the URL', async () => {
    const list = await open('/fruit?sort=price&page=3&other=1');
    list.set({ sort: 'name', search: 'a&b' });
    await settle();
    expect(url()).toBe('/fruit?other=1&search=a%26b');
  });

  it('loses neither of two changes made at once', async () => {
    const list = await open('/fruit');
    list.set({ sort: 'price' });
    list.set({ day: '7' });
    await settle();
    expect(url()).toBe('/fruit?sort=price&day=7');
  });
});

describe('lm-pager', () => {
  it('turns pages, and stops at the last', async () => {
    await open('/fruit');
    await click('Last page');
    await click('Next page');
    expect(url()).toBe('/fruit?page=3');
    expect(screen.queryByText('51–60 of 60')).not.toBeNull();
  });

  it('leads back from a page that no longer exists', async () => {
    await open('/fruit?page=9');
    await click('Previous page');
    expect(url()).toBe('/fruit?page=3');
  });

  it('starts again from the first page for another page size', async () => {
    await open('/fruit?page=2');
    fireEvent.change(screen.getByLabelText('Rows'), { target: { value: '50' } });
    await settle();
    expect(url()).toBe('/fruit?pageSize=50');
  });
});

describe('lm-search-field', () => {
  it('searches once, after a pause in typing', async () => {
    const list = await open('/fruit');
    const set = spyOn(list, 'set');
    jasmine.clock().withMock(() => {
      for (const text of ['l', 'le', ' lem ']) {
        type(text);
        jasmine.clock().tick(200);
      }
      jasmine.clock().tick(100);
    });
    expect(set.calls.allArgs()).toEqual([[{ search: 'lem' }]]);
  });

  it('keeps what is typed while the last search is still on its way to the URL', async () => {
    await open('/fruit');
    type('lem');
    fireEvent.keyDown(box(), { key: 'Enter' });
    type('apple ');
    await settle();
    expect(box().value).toBe('apple ');
  });

  it('follows the URL, and can be cleared', async () => {
    await open('/fruit?search=apple');
    await TestBed.inject(Router).navigateByUrl('/fruit?search=lime');
    await settle();
    expect(box().value).toBe('lime');
    await click('Clear');
    expect([url(), box().value]).toEqual(['/fruit', '']);
  });
});
