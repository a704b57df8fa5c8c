/** A byte that is not UTF-8 is held in a string as U+DC00 plus its value. */
export const RAW_BYTE = /[\udc80-\udcff]/u;

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export function decode(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes("\ufffd")) return text;
  return bytes.toString("latin1").replace(UTF8_SEQUENCE, (sequence) => {
    const raw = Buffer.from(sequence, "latin1");
    const isValid = Buffer.from(raw.toString()).equals(raw);
    return isValid ? raw.toString() : String.fromCharCode(...[...raw].map((byte) => 0xdc00 + byte));
  });
}

export function encode(text: string): Buffer {
  if (!RAW_BYTE.test(text)) return Buffer.from(text);
  const pieces = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(pieces.map((piece, i) => (i % 2 ? Buffer.of(piece.charCodeAt(0) & 0xff) : Buffer.from(piece))));
}

export function onDisk(name: string): string | Buffer {
  return RAW_BYTE.test(name) ? encode(name) : name;
}
