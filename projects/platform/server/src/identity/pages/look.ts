/** The pages stand alone: they load no file, so they work whatever becomes of the shell's build. */
export const LEMON_URL = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 48 48">' +
    '<path fill="#f7d117" d="M5 42c-1.6-1.7.5-4 0-6.5C2.8 24.5 11 11 25 11c3.5 0 6 1.2 8.5.8 2.3-.4 4.2-1.5 5.5-.1s.1 3.3 0 5.3c0 2.3 1 4 1 7.5C40 37 27 45 14 43c-3.5-.6-7 1.2-9-1z"/>' +
    '<path fill="#fff3a6" d="M11 29c.5-6.5 5.5-11.5 12-12.5 1.5 0 1.7 2 .3 2.4-5 1.2-8.6 5-9.8 10.2-.4 1.5-2.5 1.4-2.5-.1z"/>' +
    '<path fill="#4a9b3a" d="M36 12.5C33 6 27 2.5 19 4c2 7.5 9.5 11 17 8.5zM37 12c0-5 3.5-8.5 9-8.5.3 5.5-3.5 9-9 8.5z"/></svg>',
)}`;

export const STYLES = `
:root {
  color-scheme: light dark;
  --page: #fbf8e6; --card: #fff; --text: #1a1c18; --quiet: #43483f; --line: #73796e;
  --rule: #dfe4d7; --leaf: #026e00; --on-leaf: #fff; --tint: #eef6e6;
  --error: #ba1a1a; --error-tint: #ffedea;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #121410; --card: #1e201c; --text: #e2e3dc; --quiet: #c3c8bc; --line: #8d9387;
    --rule: #43483f; --leaf: #7fdb6a; --on-leaf: #013a00; --tint: #26331f;
    --error: #ffb4ab; --error-tint: #4a1512;
  }
}
* { box-sizing: border-box; }
body {
  display: grid; place-items: center; min-height: 100dvh; margin: 0; padding: 16px;
  background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 1rem/1.5 'Inter Variable', Inter, system-ui, sans-serif;
}
main {
  width: 100%; max-width: 27rem; padding: 28px clamp(20px, 6vw, 36px) 32px;
  border: 1px solid var(--rule); border-top: 6px solid #f7d117; border-radius: 16px;
  background: var(--card);
}
h1 { margin: 16px 0; font-size: 1.5rem; font-weight: 600; line-height: 1.25; }
h2 { margin: 0; font-size: 1rem; font-weight: 600; }
p { margin: 16px 0 0; }
a { color: var(--leaf); }
:focus-visible { outline: 2px solid var(--leaf); outline-offset: 2px; }
label { display: block; margin: 16px 0 4px; font-size: 0.875rem; font-weight: 600; }
input, button, .button { width: 100%; min-height: 48px; font: inherit; }
input {
  padding: 0 12px; border: 1px solid var(--line); border-radius: 8px;
  background: none; color: inherit;
}
input[readonly] { border-color: var(--rule); background: var(--tint); }
input:focus-visible { outline-offset: -1px; }
input[aria-invalid='true'] { border-color: var(--error); outline-color: var(--error); }
button, .button {
  display: grid; place-items: center; margin-top: 24px; padding: 8px 16px;
  border: 1px solid transparent; border-radius: 24px; background: var(--leaf);
  color: var(--on-leaf); font-weight: 600; text-decoration: none; cursor: pointer;
}
button:hover, .button:hover { filter: brightness(1.1); }
.brand { display: flex; align-items: center; gap: 8px; margin: 0; font-size: 1.125rem; font-weight: 700; }
.brand img { width: auto; height: 36px; }
.hint, .fault { margin: 4px 0 0; color: var(--quiet); font-size: 0.875rem; }
.fault { color: var(--error); }
.hint code { white-space: nowrap; }
.notice { padding: 12px 16px; border-radius: 8px; background: var(--tint); }
.notice[role='alert'] { background: var(--error-tint); color: var(--error); }
.aside { font-size: 0.875rem; text-align: center; color: var(--quiet); }
.demo { margin-top: 24px; padding-top: 20px; border-top: 1px solid var(--rule); }
.demo form { display: grid; grid-template-columns: repeat(auto-fit, minmax(10.5rem, 1fr)); gap: 8px; margin-top: 12px; }
.demo button {
  justify-items: start; margin: 0; padding: 8px 10px; border-color: var(--rule); border-radius: 8px;
  background: none; color: inherit; font-size: 0.875rem; text-align: start;
}
.demo button:hover { background: var(--tint); filter: none; }
.demo small { color: var(--quiet); font-size: 0.75rem; font-weight: 400; }
`;
