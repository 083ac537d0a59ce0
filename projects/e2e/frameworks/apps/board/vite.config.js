export default {
  build: {
    // So that the image is a file to find, and not a data URL.
    assetsInlineLimit: 0,
    rolldownOptions: { input: 'src/mount.jsx', preserveEntrySignatures: 'exports-only' },
  },
};
