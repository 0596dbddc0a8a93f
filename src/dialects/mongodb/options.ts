/** What is used of the `bson` package. */
export interface Bson {
  Binary: new (bytes: Uint8Array, subtype: number) => object;
  BSONRegExp: new (pattern: string, options: string) => object;
  BSONSymbol: new (text: string) => object;
  Code: new (code: string, scope?: never) => object;
  Decimal128: new (text: never) => object;
  Double: new (value: number) => object;
  Long: new (low: number, high: number) => object;
  MaxKey: new () => object;
  MinKey: new () => object;
  ObjectId: new (hex: string) => object;
  Timestamp: new (parts: { t: number; i: number }) => object;
  UUID: new (bytes: Uint8Array) => object;
}

export interface MongodbOptions {
  /**
   * For writing. `'relaxed'` (the default) has bare numbers and readable dates. `'canonical'` names the type of
   * every number, so that a small int64 stays one. Reading takes both.
   */
  mode?: 'relaxed' | 'canonical';
  /**
   * For reading: the `bson` package, or the driver's export `BSON`, whose classes are then built.
   *
   * @example mongodb.parse(text, { bson: await import('bson') })
   */
  bson?: Bson;
}

export interface ReadingOptions extends MongodbOptions {
  /** Set where the spelling of numbers was kept only to tell the double `1.0` from the integer `1`. */
  wantsPlainNumbers?: boolean;
}
