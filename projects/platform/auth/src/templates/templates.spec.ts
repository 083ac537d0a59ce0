import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { CanPipe, EnableIfCan, HasRolePipe, IfCan, IfRole } from '@lemonmart/auth';
import { provideTestAuth, TestAuth } from '@lemonmart/auth/testing';

@Component({
  imports: [CanPipe, EnableIfCan, HasRolePipe, IfCan, IfRole],
  template: `
    <p id="role"><b *lmIfRole="'admin'; else no">yes</b></p>
    <p id="can"><b *lmIfCan="{ all: ['read', 'archive'] }; else no">yes</b></p>
    <p id="pipes">{{ 'admin' | hasRole }} {{ 'archive' | can }}</p>
    <input *lmIfCan="'read'" aria-label="Note" />
    <ng-template #no>no</ng-template>
    <form (submit)="$event.preventDefault(); done.push('submit')">
      <button lmEnableIfCan="archive" (click)="done.push('click')">Archive</button>
    </form>
  `,
})
class Screen {
  done: string[] = [];
}

async function setUp() {
  const permissions = { author: ['read'], admin: ['read', 'archive'] };
  TestBed.configureTestingModule({
    providers: [provideTestAuth({ roles: ['author'], permissions })],
  });
  const fixture = TestBed.createComponent(Screen);
  await fixture.whenStable();
  const find = (selector: string) => fixture.nativeElement.querySelector(selector);
  const become = async (...roles: string[]) => {
    TestBed.inject(TestAuth).setRoles(roles);
    await fixture.whenStable();
  };
  return { find, become, done: fixture.componentInstance.done };
}

describe('the directives and pipes', () => {
  it('follow a change of roles, both ways', async () => {
    const { find, become } = await setUp();
    const texts = () => ['#role', '#can', '#pipes'].map((id) => find(id).textContent);
    expect(texts()).toEqual(['no', 'no', 'false false']);
    await become('admin');
    expect(texts()).toEqual(['yes', 'yes', 'true true']);
    await become('author');
    expect(texts()).toEqual(['no', 'no', 'false false']);
  });

  it('keep what was typed when the roles change and the answer does not', async () => {
    const { find, become } = await setUp();
    find('input').value = 'typed';
    await become('admin');
    expect(find('input').value).toBe('typed');
    await become();
    expect(find('input')).toBeNull();
  });

  it('disable a button, so that it neither acts nor submits, until it is permitted', async () => {
    const { find, become, done } = await setUp();
    find('button').click();
    expect([find('button').ariaDisabled, done]).toEqual(['true', []]);
    await become('admin');
    find('button').click();
    expect([find('button').ariaDisabled, done]).toEqual([null, ['click', 'submit']]);
  });
});
