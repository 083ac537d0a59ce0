import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { Store, TEST_SETTINGS } from '@lemonmart/store-ui';
import manifest from '../../remote.manifest.json';
import { widgets } from '../routes';

describe('the low-stock widget', () => {
  it("loads the store's settings itself, and lists what to reorder", async () => {
    TestBed.configureTestingModule({
      providers: [provideRouter([]), provideHttpClient(), provideHttpClientTesting(), Store],
    });
    const fixture = TestBed.createComponent(await widgets[manifest.widgets[0]!.name]!());
    const http = TestBed.inject(HttpTestingController);
    TestBed.tick();
    const items = [{ id: 'gum', name: 'Mint gum', onHand: 0, soldBy: 'piece' }];
    http
      .expectOne(({ url }) => url.endsWith('/products'))
      .flush({ items, total: 12, page: 1, pageSize: 8 });
    http.expectOne('/api/v1/store').flush(TEST_SETTINGS);
    await fixture.whenStable();

    const element = fixture.nativeElement as HTMLElement;
    expect(element.innerText).toMatch(/Mint gum\s+Out 0\s+12 to reorder/);
    expect(element.querySelector('a')?.pathname).toBe('/inventory/products/gum');
  });
});
