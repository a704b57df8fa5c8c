import { uses } from "./features.ts";
import { refuse } from "./host.ts";

/** A byte that is not UTF-8 is held in a string as U+DC00 plus its value. */
export const RAW_BYTE = /[\udc80-\udcff]/u;

export function decode(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes("\ufffd") || Buffer.from(text).equals(bytes)) return text;
  return uses.rawBytes ? decodeMixed(bytes) : refuse(`'${text.slice(0, 80)}' is not UTF-8`);
}

function decodeMixed(bytes: Buffer): string {
  const sequences = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return bytes.toString("latin1").replace(sequences, (sequence) => {
    const raw = Buffer.from(sequence, "latin1");
    const valid = Buffer.from(raw.toString()).equals(raw);
    return valid ? raw.toString() : String.fromCharCode(...[...raw].map((byte) => 0xdc00 + byte));
  });
}

export function encode(text: string): Buffer {
  const pieces = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(pieces.map((piece, i) => (i % 2 ? Buffer.of(piece.charCodeAt(0) & 0xff) : Buffer.from(piece))));
}

export function onDisk(name: string): string | Buffer {
  return RAW_BYTE.test(name) ? encode(name) : name;
}

/** Node passes only UTF-8 to a child, so a shell rebuilds other bytes from octal escapes. */
export function withRawBytes(argv: string[], env: NodeJS.ProcessEnv): string[] {
  const raw = Object.entries(env).filter(([, value]) => RAW_BYTE.test(value ?? ""));
  if (raw.length === 0 && !argv.some((word) => RAW_BYTE.test(word))) return argv;
  const words = ["exec", "env", ...raw.map(([name, value]) => `${name}=${value}`), ...argv];
  const command = words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  const escaped = command.replace(/[\\\udc80-\udcff]/gu, (byte) => `\\0${(byte.charCodeAt(0) & 0xff).toString(8)}`);
  return ["/bin/sh", "-c", 'eval "$(printf %b "$0")"', escaped];
}
