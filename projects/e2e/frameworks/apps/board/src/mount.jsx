import { lazy, Suspense, useEffect, useState, useSyncExternalStore, version } from 'react';
import { createRoot } from 'react-dom/client';
import './board.css';
import dot from './dot.svg';

const Card = lazy(() => import('./card.jsx'));
const major = await Promise.resolve(version.split('.')[0]);

export function mount(element, host) {
  const root = createRoot(element, { onUncaughtError: host.fail });
  root.render(<Board host={host} />);
  return () => root.unmount();
}

function Board({ host }) {
  const { user } = useSyncExternalStore(host.auth.onChange, host.auth.state);
  const { url } = useSyncExternalStore(host.onLocationChange, host.location);
  const [email, setEmail] = useState('');
  useEffect(() => {
    host.fetch('/api/v1/me').then(async (response) => setEmail((await response.json()).email));
  }, [host]);

  return (
    <>
      <h1>Board on React {major}</h1>
      <p>Signed in as {user?.name}</p>
      <p className="marked">The API knows {email}</p>
      <p>
        <img src={dot} alt="Imported" />
      </p>
      <button onClick={() => host.navigate(`${host.basePath}/card`)}>Open the card</button>
      <Suspense>{url.endsWith('/card') && <Card />}</Suspense>
    </>
  );
}
