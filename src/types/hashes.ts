// Apart from the rows of the formats, which the reader of valibot-ast's documents does not need.

/** Hexadecimal digits in each type of hash. The best known type of each length comes first. */
export const HASH_LENGTHS: Readonly<Record<string, number>> = {
  md5: 32,
  sha1: 40,
  sha256: 64,
  sha384: 96,
  sha512: 128,
  crc32: 8,
  md4: 32,
  ripemd128: 32,
  ripemd160: 40,
  tiger128: 32,
  tiger160: 40,
  tiger192: 48,
  crc32b: 8,
  adler32: 8,
};
