import type { FastifyReply } from 'fastify';
import type Provider from 'oidc-provider';
import type { Session } from 'oidc-provider';
import { CLIENT_ID } from './addresses.ts';

/** This browser's session at the provider. With nobody signed in, it has no `accountId`. */
export function sessionOf(provider: Provider, { request, raw }: FastifyReply): Promise<Session> {
  return provider.Session.get(provider.createContext(request.raw, raw));
}

/** Ends a session, and with its grant every token that came of it. */
export async function endSession(provider: Provider, session: Session): Promise<void> {
  const grant = await provider.Grant.find(session.grantIdFor(CLIENT_ID) ?? '');
  await grant?.destroy();
  await session.destroy();
}
