import { httpResource, provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { screen } from '@testing-library/dom';
import { settle } from '../testing/settle';
import { Loaded } from './loaded';

@Component({
  imports: [Loaded],
  template: `<output *lmLoaded="fruit; let page; empty: 'No fruit.'">{{
    page.items.join()
  }}</output>`,
})
class Fruit {
  readonly page = signal(1);
  readonly fruit = httpResource<{ items: string[]; total: number }>(() => `/fruit/${this.page()}`);
}

describe('*lmLoaded', () => {
  function open() {
    TestBed.configureTestingModule({
      providers: [provideHttpClient(), provideHttpClientTesting()],
    });
    const fixture = TestBed.createComponent(Fruit);
    TestBed.tick();
    return {
      page: fixture.componentInstance.page,
      text: () => fixture.nativeElement.textContent.trim(),
    };
  }

  async function answer(body: object, status = 200) {
    TestBed.tick();
    TestBed.inject(HttpTestingController)
      .expectOne({ method: 'GET' })
      .flush(body, { status, statusText: 'Reply' });
    await settle();
  }

  it('shows that it is loading, and then the value alone', async () => {
    const { text } = open();
    expect(text()).toBe('Loading…');
    await answer({ items: ['apple'], total: 1 });
    expect(text()).toBe('apple');
    expect(screen.queryByRole('progressbar')).toBeNull();
  });

  it('shows the empty message in place of an empty page', async () => {
    const { text } = open();
    await answer({ items: [], total: 0 });
    expect(text()).toBe('No fruit.');
  });

  it('keeps the same elements while the next page loads', async () => {
    const { page, text } = open();
    await answer({ items: ['apple'], total: 2 });
    const content = screen.getByText('apple');
    page.set(2);
    TestBed.tick();
    expect(text()).toBe('apple');
    expect(screen.queryByRole('progressbar')).not.toBeNull();
    await answer({ items: ['lime'], total: 2 });
    expect(screen.getByText('lime')).toBe(content);
  });

  it('replaces old content with the cause of a failure, and recovers on Retry', async () => {
    const { page, text } = open();
    await answer({ items: ['apple'], total: 2 });
    page.set(2);
    await answer({ detail: 'The disk is full.' }, 500);
    expect(screen.getByRole('alert').textContent).toContain('The disk is full.');
    expect(text()).not.toContain('apple');

    screen.getByRole('button', { name: 'Retry' }).click();
    await answer({ items: ['lime'], total: 2 });
    expect(text()).toBe('lime');
  });
});
