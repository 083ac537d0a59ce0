import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideTestAuth, TestAuth } from '@lemonmart/auth/testing';
import { injectRemoteEvents } from '@lemonmart/ui/host';

declare module '@lemonmart/ui/host' {
  interface RemoteEventMap {
    'notes:saved': { ids: number[] };
    'notes:closed': undefined;
  }
}

function remote() {
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  return { injector, ...runInInjectionContext(injector, () => injectRemoteEvents()) };
}

describe('events between remotes', () => {
  beforeEach(() => TestBed.configureTestingModule({ providers: [provideTestAuth()] }));

  it('give each listener of that name its own copy, whatever another does', () => {
    const log = spyOn(console, 'error');
    const [heard, other, sent] = [jasmine.createSpy(), jasmine.createSpy(), { ids: [1] }];
    remote().on('notes:saved', ({ ids }) => {
      ids.push(2);
      throw new Error('Broken');
    });
    remote().on('notes:saved', heard);
    remote().on('notes:closed', other);
    remote().emit('notes:saved', sent);

    expect(heard).toHaveBeenCalledOnceWith({ ids: [1] });
    expect([sent.ids, other.calls.count(), log.calls.count()]).toEqual([[1], 0, 1]);
  });

  it('are typed, and refuse data that cannot be copied', () => {
    // @ts-expect-error -- not the data of this event
    expect(() => remote().emit('notes:saved', () => 1)).toThrow();
  });

  it('end for a listener that stops or is destroyed, and for all on sign-out', async () => {
    const heard: string[] = [];
    const destroyed = remote();
    destroyed.on('notes:closed', () => heard.push('destroyed'));
    remote().on('notes:closed', () => heard.push('stopped'))();
    remote().on('notes:closed', () => heard.push('alive'));
    destroyed.injector.destroy();
    remote().emit('notes:closed', undefined);
    await TestBed.inject(TestAuth).signOut();
    remote().emit('notes:closed', undefined);
    expect(heard).toEqual(['alive']);
  });
});
