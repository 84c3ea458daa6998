import { isNativeError } from "node:util/types";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a file is in the way",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the file system is read-only",
};

export function errorCode(thrown: unknown): string | undefined {
  return isNativeError(thrown) && "code" in thrown ? String(thrown.code) : undefined;
}

/** Why a call to the operating system failed, in words a user knows. */
export function describeCause(thrown: unknown): string {
  return CAUSES[errorCode(thrown) ?? ""] ?? (thrown instanceof Error ? thrown.message : String(thrown));
}
