// One app for each mode: `vite build --mode react` and `--mode vue`.
export default ({ mode }) => ({
  build: {
    outDir: `dist/${mode}`,
    rolldownOptions: {
      input: { mount: mode === 'react' ? 'src/react.jsx' : 'src/vue.js' },
      preserveEntrySignatures: 'exports-only',
    },
  },
});
