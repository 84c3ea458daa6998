import { isUtf8 } from "node:buffer";

/** Reads text however it was saved: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. */
export function decodeText(bytes: Buffer): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero byte beside a first character that is ASCII.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decode(bytes, "utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return decode(bytes, "utf-16be");
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return bytes.toString("utf8", 3);
  return isUtf8(bytes) ? bytes.toString("utf8") : decode(bytes, "windows-1252");
}

function decode(bytes: Buffer, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes);
}
