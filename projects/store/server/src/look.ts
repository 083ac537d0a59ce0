import type { Plugin } from '#server/plugin';

const LEMON_URL = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 48 48">' +
    '<path fill="#f7d117" d="M5 42c-1.6-1.7.5-4 0-6.5C2.8 24.5 11 11 25 11c3.5 0 6 1.2 8.5.8 2.3-.4 4.2-1.5 5.5-.1s.1 3.3 0 5.3c0 2.3 1 4 1 7.5C40 37 27 45 14 43c-3.5-.6-7 1.2-9-1z"/>' +
    '<path fill="#fff3a6" d="M11 29c.5-6.5 5.5-11.5 12-12.5 1.5 0 1.7 2 .3 2.4-5 1.2-8.6 5-9.8 10.2-.4 1.5-2.5 1.4-2.5-.1z"/>' +
    '<path fill="#4a9b3a" d="M36 12.5C33 6 27 2.5 19 4c2 7.5 9.5 11 17 8.5zM37 12c0-5 3.5-8.5 9-8.5.3 5.5-3.5 9-9 8.5z"/></svg>',
)}`;

/** The store's green and its lemons, wherever the config has no look of its own. */
export const STORE_LOOK: Plugin['defaults'] = {
  brand: { color: '#2c6b22', accentColor: '#f7d117', logo: LEMON_URL, accessContact: 'a manager' },
  profileLevel: {
    label: 'Limoncu level',
    shortLabel: 'Limoncu',
    names: ['Still green', 'Getting zesty', 'A true lemon'],
    symbol: {
      outline:
        'M3.2 20.8c-1.3-1.3.3-2.6-.1-4.4C2.3 12.7 3.5 8.9 6.2 6.2s6.5-3.9 10.2-3.1c1.8.4 3.1-1.2 4.4.1s-.3 2.6.1 4.4c.8 3.7-.4 7.5-3.1 10.2s-6.5 3.9-10.2 3.1c-1.8-.4-3.1 1.2-4.4-.1Z',
      highlight: 'M6.5 12.5a7.5 7.5 0 0 1 6-6',
      color: '#fdd835',
    },
  },
};
