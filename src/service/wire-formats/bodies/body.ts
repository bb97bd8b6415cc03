/** A request's body, with what else is needed to read it. It can go to a thread. */
export interface Body {
  bytes: Uint8Array;
  contentType: string;
  /** For Judge0, whose query and body are one set of parameters, and for the upload of a problem. */
  query?: unknown;
  hasIdempotencyKey?: boolean;
}

export function isMultipart({ contentType }: Pick<Body, 'contentType'>): boolean {
  return /^multipart\/form-data/i.test(contentType);
}

/** Whether the first character, in UTF-8 or UTF-16, opens an object. */
export function startsLikeJson({ bytes }: Body): boolean {
  return /^[\s\0\xef\xbb\xbf\xfe\xff]*\{/.test(String.fromCharCode(...bytes.subarray(0, 256)));
}
