/** Something that the operator must put right before the service can start. It is shown without a stack trace. */
export class StartError extends Error {
  override readonly name = 'StartError';
}
