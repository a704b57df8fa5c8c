// What POSIX's `cksum` prints for a file.

const POLYNOMIAL = 0x04c11db7;

const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte << 24;
  for (let bit = 0; bit < 8; bit++) remainder = remainder < 0 ? (remainder << 1) ^ POLYNOMIAL : remainder << 1;
  return remainder;
});

function withByte(sum: number, byte: number): number {
  return (sum << 8) ^ (TABLE[(sum >>> 24) ^ byte] as number);
}

export function checksumOf(bytes: Buffer): string {
  let sum = 0;
  for (let index = 0; index < bytes.length; index++) sum = withByte(sum, bytes[index] as number);
  for (let length = bytes.length; length > 0; length >>>= 8) sum = withByte(sum, length & 0xff);
  return `${~sum >>> 0} ${bytes.length}`;
}
