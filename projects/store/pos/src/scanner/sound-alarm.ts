/** A low buzz. A cashier who is scanning looks at the goods, and would miss a message alone. */
export function soundAlarm(): void {
  const audio = new AudioContext();
  const tone = new OscillatorNode(audio, { type: 'square', frequency: 220 });
  tone.connect(new GainNode(audio, { gain: 0.05 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.25);
  setTimeout(() => void audio.close(), 1000);
}
