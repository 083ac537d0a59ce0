const SIDE = 256;

/**
 * The middle square of an image as a small JPEG `data:` URL. Redrawing it also drops the place and
 * time that a camera records. Rejects when the browser cannot read the file as an image.
 */
export async function shrinkPicture(file: Blob): Promise<string> {
  const image = await createImageBitmap(file);
  const canvas = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE });
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  // JPEG has no transparency, and would turn it black.
  context.fillStyle = 'white';
  context.fillRect(0, 0, SIDE, SIDE);
  context.imageSmoothingQuality = 'high';
  const side = Math.min(image.width, image.height);
  const [left, top] = [(image.width - side) / 2, (image.height - side) / 2];
  context.drawImage(image, left, top, side, side, 0, 0, SIDE, SIDE);
  image.close();
  return canvas.toDataURL('image/jpeg', 0.85);
}
