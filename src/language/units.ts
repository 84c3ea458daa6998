const SECOND = 1000;

export const MILLISECONDS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ns: 1e-6,
    us: 1e-3,
    μs: 1e-3,
    µs: 1e-3,
    ms: 1,
    s: SECOND,
    m: 60 * SECOND,
    h: 3600 * SECOND,
    d: 86_400 * SECOND,
  }),
);

export const BYTES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    B: 1,
    KB: 1e3,
    MB: 1e6,
    GB: 1e9,
    TB: 1e12,
    KiB: 2 ** 10,
    MiB: 2 ** 20,
    GiB: 2 ** 30,
    TiB: 2 ** 40,
  }),
);
