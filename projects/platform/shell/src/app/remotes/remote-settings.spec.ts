import { TestBed } from '@angular/core/testing';
import { provideTestAuth } from '@lemonmart/auth/testing';
import { shellConfigSchema } from '#contracts/shell-config';
import { SHELL_CONFIG } from '../config/shell-config';
import { manifestOf } from '../testing/manifest-of';
import { Remote } from './remote';

describe("a remote's settings", () => {
  const orders = { apiUrl: 'https://orders.example.com', limits: { lines: [1, null] } };
  const settingsOf = (name: string) =>
    TestBed.runInInjectionContext(
      () => new Remote(manifestOf(name), new URL('https://cdn.example.com/')),
    ).context.settings;

  beforeEach(() => {
    const config = shellConfigSchema.parse({
      auth: { provider: 'oidc', issuer: '/oidc', clientId: 'x' },
      remoteSettings: { orders, notes: { pageSize: 5 } },
    });
    TestBed.configureTestingModule({
      providers: [provideTestAuth(), { provide: SHELL_CONFIG, useValue: config }],
    });
  });

  it('are its own entry in the config, and nothing of the others', () => {
    expect(settingsOf('orders')).toEqual(orders);
    expect(settingsOf('notes')).toEqual({ pageSize: 5 });
  });

  it('are empty when it has no entry, whatever its name', () => {
    expect([settingsOf('depot'), settingsOf('constructor')]).toEqual([{}, {}]);
  });
});
