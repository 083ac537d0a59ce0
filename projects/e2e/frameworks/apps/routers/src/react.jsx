/* global confirm, document */
import { css, injectGlobal } from '@emotion/css';
import { useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Link, Navigate, Outlet, RouterProvider } from 'react-router';
import { useBlocker } from 'react-router';
import './dialog.css';

injectGlobal('a { word-spacing: 7px }');

// Made once, while the address is still that of the page before, and never stopped.
const router = createBrowserRouter(
  [
    {
      element: <Layout />,
      children: [
        { path: 'orders', element: <h1>Orders in React</h1> },
        { path: 'prices', element: <h1>Prices in React</h1> },
        { path: 'draft', element: <Draft /> },
        { path: '*', element: <Navigate to="/orders" replace /> },
      ],
    },
  ],
  { basename: '/react' },
);

export function mount(element) {
  const root = createRoot(element);
  root.render(<RouterProvider router={router} />);
  return () => root.unmount();
}

function Layout() {
  const [isOpen, setOpen] = useState(false);
  const dialog = (
    <div role="dialog" className={`dialog ${css({ wordSpacing: 7 })}`}>
      Sure?
    </div>
  );
  return (
    <>
      <Outlet />
      <Link to="/prices">To the prices</Link> <Link to="/draft">To the draft</Link>{' '}
      <a href="#end">To the end</a> <button onClick={() => setOpen(true)}>Open</button>
      <p id="end">The end</p>
      {isOpen && createPortal(dialog, document.body)}
    </>
  );
}

function Draft() {
  const blocker = useBlocker(true);
  useEffect(() => {
    // A moment later, as a dialog of the app's own would be answered.
    const ask = () => (confirm('Leave the draft?') ? blocker.proceed() : blocker.reset());
    const timer = blocker.state === 'blocked' && setTimeout(ask, 100);
    return () => clearTimeout(timer);
  }, [blocker]);
  return <h1>Draft in React</h1>;
}
