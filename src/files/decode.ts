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

/** `text` in the encoding of `original`; nothing if that holds bytes which do not survive being read. */
export function encodeLike(original: Buffer, text: string): Buffer | undefined {
  const utf16 = (value: string): Buffer => Buffer.from(value, "utf16le");
  const characters = decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), "windows-1252");
  const unicode = [(value: string) => Buffer.from(value), utf16, (value: string) => utf16(value).swap16()];
  const encoders = [
    ...unicode,
    ...unicode.map((encode) => (value: string) => encode(`\ufeff${value}`)),
    (value: string) => Buffer.from(Array.from(value, (character) => characters.indexOf(character))),
  ];
  const before = decodeText(original);
  const bytes = encoders.find((encode) => encode(before).equals(original))?.(text);
  return bytes && decodeText(bytes) === text ? bytes : undefined;
}
